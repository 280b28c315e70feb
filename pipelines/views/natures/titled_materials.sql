-- One row: a built-in row of `material_groups`, whose `title` is the plain Russian name of a kind of material.
-- Key: material
SELECT material, material_group, title FROM material_groups
WHERE NOT is_user
ORDER BY row
