-- One row: a part of a building that a figure leaves out, takes in by a rule, or rests on as mended, with why.
-- Key: element
SELECT
    element, building, guid, title, verdict, CASE WHEN kind <> 'wall_leak' THEN ROUND(area, 2) END AS area,
    bottom_elevation AS elevation, place
FROM envelope_parts
WHERE verdict IS NOT NULL
UNION ALL
SELECT
    f.element, f.building, d.guid,
    CASE f.kind
        WHEN 'low' THEN 'Пространство ниже 1,8 м' WHEN 'attic' THEN 'Чердак без помещений' ELSE 'Надстройка на кровле'
    END AS title,
    'Не этаж: входит в объём, не входит в площадь здания' AS verdict,
    f.inner_area AS area,
    f.elevation,
    CAST(0 AS INTEGER) AS place
FROM envelope_floors AS f
JOIN derived_elements AS d ON d.element = f.element
WHERE NOT f.is_counted
