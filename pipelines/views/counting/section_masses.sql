-- One row: a bar whose mass is not that of its body, since the file gives its section twice: as a mass per metre, or
-- as the name of a tube that is drawn solid. `source` is `per_metre` or `name`. One that `is_refused` is not used.
-- Key: element
WITH profiles AS (
    SELECT element, MIN(profile) AS profile, MIN(density) AS density FROM material_layers
    GROUP BY element
),

bars AS (
    SELECT
        p.element, p.volume, p.measured_volume, quantity(p.element, 'Length') AS length,
        quantity(p.element, 'NetWeight', 'Weight', 'GrossWeight') AS stated,
        fact_number(p.element, 'mass_per_length') AS per_metre,
        CONCAT_WS(' ', m.profile, p.type_name, p.name) AS label,
        CASE WHEN m.density >= 5 THEN m.density WHEN n.material_group = 'aluminium' THEN 2700.0 ELSE 7850.0 END
            AS density,
        COALESCE(n.material_group IN ('steel', 'aluminium', 'metal'), FALSE) AS is_metal
    FROM physical_elements AS p
    LEFT JOIN profiles AS m ON m.element = p.element
    LEFT JOIN element_natures AS n ON n.element = p.element
    WHERE is_a(p.class, 'IfcBeam|IfcColumn|IfcMember|IfcPile|IfcRailing|IfcRail')
),

-- «100х100х5» and «100х5» for a square tube, «108х4» for a round one, in millimetres.
tubes AS (
    SELECT
        element, measured_volume / length * 1000000 AS drawn,
        to_number(regexp_extract(label, '(?i)(\d+(?:[.,]\d+)?) ?[xх×*] ?\d')) AS side,
        to_number(regexp_extract(label, '(?i)\d ?[xх×*] ?(\d+(?:[.,]\d+)?) ?[xх×*] ?\d')) AS other_side,
        to_number(regexp_extract(label, '(?i)(?:[\d.,]+ ?[xх×*] ?)+(\d+(?:[.,]\d+)?)')) AS wall
    FROM bars
    WHERE is_metal
        AND matches(label, '* труб*|* гн *|* shs *|* rhs *|* chs *|* hss *|* tube *|* pipe *|*rohr *|* koker *')
),

-- The body says which shape is meant. One that is drawn hollow fits neither.
hollows AS (
    SELECT
        element,
        CASE
            WHEN ABS(drawn / (side * COALESCE(other_side, side)) - 1) < 0.05
                THEN 2 * wall * (side + COALESCE(other_side, side) - 2 * wall) / (side * COALESCE(other_side, side))
            WHEN other_side IS NULL AND ABS(drawn / (PI() / 4 * side * side) - 1) < 0.05
                THEN 4 * wall * (side - wall) / (side * side)
        END AS filled_share
    FROM tubes
    WHERE wall < 0.25 * LEAST(side, COALESCE(other_side, side))
),

weighed AS (
    SELECT
        b.element, b.stated, b.is_metal, b.measured_volume * b.density AS drawn,
        CASE WHEN b.per_metre > 0 THEN 'per_metre' ELSE 'name' END AS source,
        CASE WHEN b.per_metre > 0 THEN b.per_metre * b.length ELSE b.measured_volume * b.density * h.filled_share END
            AS mass
    FROM bars AS b
    LEFT JOIN hollows AS h ON h.element = b.element
)

-- A stated mass stands, unless it is only the solid body's. No section is heavier than a solid bar of its size.
SELECT element, source, mass, drawn AS drawn_mass, COALESCE(mass > drawn, FALSE) AS is_refused
FROM weighed
WHERE
    mass > 0 AND is_metal AND COALESCE(mass < 0.95 * drawn OR mass > 1.5 * drawn, TRUE)
    AND (stated IS NULL OR ABS(stated / drawn - 1) < 0.05 AND mass < 0.67 * drawn)
