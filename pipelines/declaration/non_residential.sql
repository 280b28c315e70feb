-- One row: a part of a non-residential premise. As on the form, only the first part's row describes the premise.
WITH parts AS (
    SELECT n.number AS premise, n.guid AS premise_guid, n.kind, n.purpose, n.storey_number, n.entrance, n.area,
        n.ceiling_height, p.guid, p.name AS part_name, p.area AS part_area,
        CONCAT(sort_key(COALESCE(p.number, '')), ' ', p.guid) AS part_order
    FROM non_residential_parts AS p
    JOIN non_residential_premises AS n ON n.element = p.premise
),

placed AS (
    SELECT *, part_order = MIN(part_order) OVER (PARTITION BY premise_guid) AS is_first FROM parts
)

SELECT premise, guid, part_name, part_area,
    CASE WHEN is_first THEN premise END AS number,
    CASE WHEN is_first THEN purpose END AS purpose,
    CASE WHEN is_first THEN storey_number END AS storey,
    CASE WHEN is_first THEN entrance END AS entrance,
    CASE WHEN is_first THEN area END AS area,
    CASE WHEN is_first THEN ceiling_height END AS ceiling_height
FROM placed
ORDER BY kind, sort_key(premise), premise_guid, part_order
