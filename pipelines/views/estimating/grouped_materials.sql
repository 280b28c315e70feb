-- One row: a row of `material_groups` that names a group.
-- Key: material
SELECT material, material_group FROM material_groups WHERE material_group IS NOT NULL ORDER BY row
