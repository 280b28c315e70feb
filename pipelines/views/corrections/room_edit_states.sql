-- One row: a split, a join or an erasure of derived rooms, and whether it `holds` or is `lost`.
-- Key: key
WITH edits AS (
    SELECT
        CAST(correction AS BIGINT) AS correction, FIRST(fact) AS fact, FIRST(storey) AS storey_name,
        FIRST(number) AS room, FIRST(area) AS area, STRING_AGG(number, ', ' ORDER BY row) AS rooms
    FROM plan_corrections
    WHERE role = 'point'
    GROUP BY correction
),

outcomes AS (
    SELECT CAST(edit AS BIGINT) AS correction, FIRST(state) AS outcome, FIRST(element) AS element
    FROM derived_room_edits
    GROUP BY edit
)

SELECT
    CAST(e.correction AS TEXT) AS key, e.correction, e.fact, o.element,
    CASE WHEN o.outcome = 'applied' THEN 'holds' ELSE 'lost' END AS state,
    CONCAT(
        CASE e.fact
            WHEN 'split' THEN CONCAT_WS(' ', 'Помещение', e.room, 'разделено линией')
            WHEN 'join' THEN CONCAT_WS(' ', 'Помещения', e.rooms, 'объединены')
            ELSE CONCAT_WS(' ', 'Помещение', e.room, 'площадью ' || number_text(e.area, 2) || ' м²', 'убрано')
        END,
        ' (' || e.storey_name || ')'
    ) AS title,
    CASE o.outcome
        WHEN 'applied' THEN NULL
        WHEN 'other_room' THEN 'На этом месте теперь помещение другой площади.'
        WHEN 'apart' THEN 'Эти помещения не граничат друг с другом.'
        WHEN 'no_effect' THEN CASE e.fact WHEN 'join' THEN 'Это уже одно помещение.' ELSE 'Линия ничего не делит.' END
        ELSE 'На этом месте нет помещения, построенного по стенам.'
    END AS cause
FROM edits AS e
LEFT JOIN outcomes AS o ON o.correction = e.correction
