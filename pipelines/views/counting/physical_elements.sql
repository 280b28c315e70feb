-- One row: a physical element, with what is known of its body. `whole` is the assembly that it takes its context from.
-- Key: element
WITH physical AS (
    SELECT
        o.*, h.element IS NOT NULL AS has_body, h.element IS NOT NULL OR q.element IS NOT NULL AS has_substance,
        h.within, COALESCE(h.is_compared, FALSE) AS is_compared, r.kind AS road_kind, r.mark AS road_mark
    FROM objects AS o
    LEFT JOIN shapes AS h ON h.element = o.element
    LEFT JOIN (SELECT DISTINCT element FROM quantities) AS q ON q.element = o.element
    LEFT JOIN bodies AS b ON b.element = o.element
    LEFT JOIN road_objects AS r ON r.element = o.element
    WHERE b.element IS NULL AND (is_a(o.class, 'IfcElement') OR r.element IS NOT NULL)
        AND NOT is_a(o.class, 'IfcOpeningElement|IfcVoidingFeature|IfcVirtualElement')
),

memberships AS (
    SELECT r.child AS element, MIN(r.parent) AS whole
    FROM relations AS r
    SEMI JOIN physical AS w ON w.element = r.parent
    WHERE r.kind = 'aggregation'
    GROUP BY r.child
)

SELECT
    p.element, p.guid, p.file, p.building, p.storey, p.space, p.class, p.predefined_type, p.object_type, p.name,
    COALESCE(p.road_mark, p.type_name, w.type_name) AS type_name, p.type_class, m.whole, w.class AS whole_class,
    p.road_kind, p.has_body, p.has_substance, p.within, p.is_compared, COALESCE(s.status, 'new') AS status,
    k.guid IS NOT NULL AS is_kept, v.measured AS measured_volume,
    quantity(p.element, 'NetVolume', 'Volume', 'UndisturbedVolume', 'CompactedVolume', 'GrossVolume') AS volume
FROM physical AS p
LEFT JOIN memberships AS m ON m.element = p.element
LEFT JOIN (SELECT element, class, type_name FROM physical) AS w ON w.element = m.whole
LEFT JOIN element_statuses AS s ON s.element = p.element
LEFT JOIN (
    SELECT element, measured FROM quantities
    WHERE name = 'NetVolume'
) AS v
    ON v.element = p.element
LEFT JOIN (
    SELECT DISTINCT guid FROM kept_rows
    WHERE keeps_all
) AS k
    ON k.guid = p.guid
