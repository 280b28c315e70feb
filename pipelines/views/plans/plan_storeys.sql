-- One row: a storey that has a plan, with a title that no other storey of its building has.
-- Key: element
WITH with_rooms AS (
    SELECT DISTINCT storey FROM plan_rooms
    WHERE outline IS NOT NULL
),

with_walls AS (
    SELECT DISTINCT storey FROM plan_lines
    WHERE look = 'cut'
),

named AS (
    SELECT
        s.element, s.building, s.number, s.elevation, w.storey IS NOT NULL AS has_walls,
        REPLACE(COALESCE(filled(s.name), 'без названия'), '|', '/') AS name,
        CONCAT_WS(
            ', ',
            CASE WHEN s.is_counted THEN 'Этаж ' || REPLACE(s.number, '|', '/') ELSE 'В число этажей не входит' END,
            'отметка ' || CASE WHEN s.elevation > 0.0005 THEN '+' ELSE '' END || number_text(s.elevation, 3)
        ) AS place
    FROM storeys AS s
    LEFT JOIN with_rooms AS r ON r.storey = s.element
    LEFT JOIN with_walls AS w ON w.storey = s.element
    WHERE r.storey IS NOT NULL OR s.is_counted AND w.storey IS NOT NULL
),

counted AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY building, name ORDER BY elevation, element) AS namesake FROM named
)

SELECT
    element, building, number, name, elevation, place, has_walls,
    CONCAT('План: ', name, CASE WHEN namesake > 1 THEN CONCAT(' (', CAST(namesake AS TEXT), ')') ELSE '' END) AS plan
FROM counted
