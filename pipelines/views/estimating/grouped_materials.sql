-- One row: a row of `material_groups` that names a group.
SELECT material, material_group FROM material_groups WHERE material_group IS NOT NULL ORDER BY row
