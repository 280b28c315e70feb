-- One row: an element that may be of concrete and bears the catalogue mark of a precast unit, with the row of
-- `catalogue_marks` that found it.
-- Key: element
WITH worded AS (
    SELECT
        l.element,
        CONCAT_WS(
            ' | ',
            fact(l.element, 'item_model'),
            fact(l.element, 'unit_mark', 'item_mark'),
            fact(l.element, 'item_name'),
            l.type_name, l.own_name, l.whole_name, s.material
        ) AS words
    FROM element_labels AS l
    JOIN element_substances AS s ON s.element = l.element
    WHERE COALESCE(s.material_group, 'concrete') IN ('concrete', 'light_concrete', 'blocks')
        AND l.road_kind IS NULL
        AND (
            is_a(l.work_class, 'IfcWall|IfcSlab|IfcColumn|IfcBeam|IfcMember|IfcPlate|IfcFooting|IfcPile|IfcStair')
            OR is_a(l.work_class, 'IfcStairFlight|IfcBuildingElementProxy|IfcElementAssembly')
        )
),

tried AS (
    SELECT w.words, m.row, m.role, regexp_extract(w.words, m.expression) AS mark
    FROM (SELECT DISTINCT words FROM worded) AS w
    CROSS JOIN catalogue_marks AS m
),

found AS (
    SELECT words, row, role, mark, MIN(row) OVER (PARTITION BY words) AS first_row FROM tried
    WHERE mark IS NOT NULL
)

SELECT w.element, f.row, f.role, f.mark
FROM worded AS w
JOIN found AS f ON f.words = w.words
WHERE f.row = f.first_row
