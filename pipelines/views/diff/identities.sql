-- One row: an element or an apartment, with what it is known by in another version of the model:
-- its GlobalId and, for exports that renew those, its `likeness`.
-- Key: thing, element
WITH places AS (
    SELECT building, CASE WHEN COUNT(*) OVER () > 1 THEN fold(name) ELSE '' END AS place FROM buildings
),

described AS (
    SELECT
        o.element, o.guid, o.class, o.building, o.type_name, s.name AS storey_name, h.z_min, h.outline, h.x, h.y,
        CONCAT_WS(' ', o.name, CASE WHEN o.long_name <> COALESCE(o.name, '') THEN o.long_name END) AS name,
        CASE
            WHEN o.class = 'IfcSpace' THEN CONCAT_WS('|', r.unit_number, n.number)
            WHEN z.element IS NOT NULL THEN CONCAT_WS('|', z.kind, z.number)
            WHEN o.class IN ('IfcProject', 'IfcSite', 'IfcBuilding') THEN ''
            ELSE CONCAT_WS('|', o.name, o.type_name, s.name)
        END AS label,
        CONCAT_WS(
            '|', sort_key(r.entrance), sort_key(z.entrance), sort_key(s.name), o.long_name, o.name, h.outline,
            number_text(h.z_min, 3),
            number_text(h.x, 2),
            number_text(h.y, 2),
            number_text(quantity(o.element, 'NetVolume', 'NetFloorArea', 'Length', 'Area'), 4)
        ) AS rank_key
    FROM room_objects AS o
    LEFT JOIN storeys AS s ON s.element = o.storey
    LEFT JOIN shapes AS h ON h.element = o.element
    LEFT JOIN spaces AS n ON n.element = o.element
    LEFT JOIN rooms AS r ON r.element = o.element
    LEFT JOIN zones AS z ON z.element = o.element
),

things AS (
    SELECT
        'element' AS thing,
        element,
        guid,
        class,
        building,
        name,
        type_name,
        storey_name,
        z_min,
        outline,
        x,
        y,
        label,
        rank_key
    FROM described
    UNION ALL
    -- Without a zone, an apartment has no GlobalId of its own.
    SELECT
        'apartment' AS thing, a.element, CASE WHEN d.class <> 'IfcSpace' THEN a.guid END AS guid, '' AS class,
        a.building, a.number AS name, d.type_name, a.storey_name, d.z_min, d.outline, d.x, d.y,
        COALESCE(sort_key(a.number), '') AS label, COALESCE(sort_key(a.entrance), '') AS rank_key
    FROM apartments AS a
    JOIN described AS d ON d.element = a.element
)

SELECT
    t.thing, t.element, t.guid, t.class, t.name, t.type_name, t.storey_name, t.z_min, t.outline, t.x, t.y, t.rank_key,
    CONCAT_WS('|', t.thing, t.class, p.place, t.label) AS likeness
FROM things AS t
LEFT JOIN places AS p ON p.building = t.building
