-- One row: concrete under a user's factor. `has_rebar` says that the factor takes in the reinforcement: by the row's own
-- word, else where it names reinforced concrete or the element is precast.
-- Key: element, position
SELECT
    p.element, p.building, p.position, p.volume, f.with_rebar IS NULL AS is_assumed,
    COALESCE(
        f.with_rebar, k.is_precast OR matches(f.material, '*железобетон*|* жб *|* ж б *|* reinforced *|*stahlbeton*')
    ) AS has_rebar
FROM carbon_parts AS p
JOIN carbon_kinds AS k ON k.element = p.element AND k.position = p.position
JOIN carbon_factors AS f ON f.row = p.user_row
WHERE p.material_group = 'concrete'
