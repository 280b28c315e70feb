-- One row: a physical element that is counted: neither a copy nor a piece of another, nor an assembly that its parts
-- stand for. `whole` is the assembly that a part takes its context from.
-- Key: element
SELECT
    p.element,
    p.guid,
    p.building,
    COALESCE(s.storey, p.storey) AS storey,
    p.space,
    p.class,
    p.predefined_type,
    p.object_type,
    p.name,
    p.type_name,
    p.type_class, p.whole, p.whole_class, p.road_kind, p.file, p.status
FROM physical_elements AS p
LEFT JOIN part_storeys AS s ON s.element = p.element
ANTI JOIN represented_elements AS r ON r.element = p.element
ANTI JOIN (
    SELECT element FROM deducted_elements
    WHERE is_covered
) AS d
    ON d.element = p.element
