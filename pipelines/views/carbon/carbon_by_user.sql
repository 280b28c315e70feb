-- One row: a part that the user's table names, with its quantity in the table's unit and its factors.
-- Key: element, position
WITH matched AS (
    SELECT p.*, f.unit, f.a1a3, f.a4, f.a5, f.c3, f.c4, f.d, f.source,
        CASE WHEN p.is_mass_declared THEN p.mass ELSE COALESCE(p.volume * f.density, p.mass) END AS used_mass,
        f.unit IN ('kg', 't') AND NOT p.is_mass_declared AND f.density IS NULL AND p.density_source = 'typical'
            AS is_typical,
        -- A piece, a length and a product's area belong to the element, however many parts it has.
        CASE WHEN ROW_NUMBER() OVER (PARTITION BY p.element, p.user_row ORDER BY p.position) = 1 THEN 1.0 ELSE 0.0 END
            AS once
    FROM carbon_parts AS p
    JOIN carbon_user_factors AS f ON f.user_row = p.user_row
)

SELECT element, position, COALESCE(material, product) AS material, unit,
    CASE unit
        WHEN 'm3' THEN volume
        WHEN 'm2' THEN CASE WHEN is_bulk THEN area ELSE area * once END
        WHEN 'm' THEN length * once
        WHEN 'kg' THEN used_mass
        WHEN 't' THEN used_mass / 1000
        -- Pieces of a wall's material are bricks, which the model does not count.
        WHEN 'pcs' THEN CASE WHEN material IS NULL OR NOT is_a(class, 'IfcWall|IfcCovering|IfcRoof') THEN once END
    END AS quantity,
    a1a3, a4, a5, c3, c4, d, source,
    CASE WHEN is_typical THEN CONCAT('принята типовая плотность ', number_text(density, 0), ' кг/м³') END AS caveat
FROM matched
