-- One row: a row of `quantities` that a line of the bill or its table of materials rests on.
-- Key: element, name
WITH billed AS (
    SELECT w.element, w.formula, w.details, e.class, e.volume_name, e.area_name
    FROM element_works AS w JOIN element_quantities AS e ON e.element = w.element
    WHERE w.is_billed
),

used AS (
    SELECT element, volume_name AS name, 'м³' AS unit FROM billed WHERE matches(formula, '* объем *|* масса *')
    UNION ALL
    SELECT element, area_name AS name, 'м²' AS unit FROM billed WHERE matches(formula, '* площадь *')
    UNION ALL
    SELECT element, 'Length' AS name, 'м' AS unit FROM billed WHERE matches(formula, '* длина *')
    UNION ALL
    SELECT element, 'Perimeter' AS name, 'м' AS unit FROM billed WHERE matches(formula, '* периметр *')
    UNION ALL
    SELECT element, 'OuterSurfaceArea' AS name, 'м²' AS unit FROM billed WHERE matches(formula, '* поверхность *')
    UNION ALL
    SELECT element, 'Height' AS name, 'м' AS unit FROM billed
    WHERE matches(formula, '* высота *') OR area_name IS NULL AND matches(formula, '* площадь *')
    UNION ALL
    SELECT element, 'Width' AS name, 'м' AS unit FROM billed
    WHERE matches(formula, '* ширина *|* толщина *') OR area_name IS NULL AND matches(formula, '* площадь *')
        OR matches(details, '* толщина *') AND class <> 'IfcPlate'
    UNION ALL
    SELECT e.element, e.volume_name AS name, 'м³' AS unit
    FROM element_materials AS m JOIN element_quantities AS e ON e.element = m.element
    WHERE m.status = 'new' AND m.material IS NOT NULL AND m.volume > 0
),

named AS (
    SELECT q.* FROM quantities AS q SEMI JOIN (SELECT DISTINCT name FROM used) AS u ON u.name = q.name
)

SELECT u.element, e.guid, e.building, e.class, e.name AS element_name, u.name, u.unit, q.declared, q.measured, q.value,
    q.source, COALESCE(q.trustworthy, FALSE) AS is_vouched, COALESCE(q.discrepancy, FALSE) AS is_discrepant,
    -- Any other measure that geometry does not vouch for has several meanings, but each is measured exactly.
    q.source = 'measured' AND NOT q.trustworthy AND COALESCE(CASE
        WHEN is_a(e.class, 'IfcRailing') THEN u.name = 'Length'
        WHEN is_a(e.class, 'IfcDoor|IfcWindow') THEN u.name = 'Area'
        WHEN u.name IN ('NetSideArea', 'NetArea') THEN COALESCE(ABS(e.area * e.thickness / e.volume - 1) > 0.05, TRUE)
    END, FALSE) AS is_approximate
FROM (SELECT DISTINCT element, name, unit FROM used) AS u
JOIN named AS q ON q.element = u.element AND q.name = u.name
JOIN element_quantities AS e ON e.element = u.element
