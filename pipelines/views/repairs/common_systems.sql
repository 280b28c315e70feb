-- One row: a system of a building's common property, with its amount and the soonest end of a life in it.
-- Key: building, system
WITH members AS (
    SELECT DISTINCT
        e.element, e.building, m.kind AS system, e.is_network AS is_measured, quantity(e.element, 'Length') AS amount
    FROM shared_equipment AS e
    JOIN system_members AS m ON m.element = e.element
    UNION ALL
    SELECT
        element,
        building,
        CASE WHEN is_roof THEN 'roof' WHEN part = 'foundation' THEN 'foundation' ELSE 'facade' END AS system,
        part = 'foundation' AS is_measured, quantity(element, 'NetVolume', 'GrossVolume') AS amount
    FROM placed_parts
    WHERE is_roof OR part IN ('foundation', 'facade', 'outer_wall', 'curtain_wall')
)

-- A pump or a meter is replaced on its own, and does not date the repair of its pipes.
SELECT
    m.building, m.system,
    CASE WHEN SUM(CAST(m.is_measured AND m.amount IS NULL AS INTEGER)) = 0 AND MAX(CAST(m.is_measured AS INTEGER)) = 1
            THEN SUM(CASE WHEN m.is_measured THEN m.amount END)
    END AS quantity,
    MIN(CASE WHEN m.is_measured OR m.system IN ('roof', 'facade') THEN e.life_end END) AS life_end
FROM members AS m
LEFT JOIN life_ends AS e ON e.element = m.element
GROUP BY m.building, m.system
