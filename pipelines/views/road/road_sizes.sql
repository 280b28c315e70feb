-- One row: the sizes of a road's thing that are not plain quantities. A LandXML element is a sketch: a culvert is
-- drawn as its outline and a marking as its axis, so what its properties state comes first.
-- Key: element
WITH drawn AS (
    SELECT r.element, r.kind, r.is_landxml, o.class, fact_number(r.element, 'road_length') AS stated_length,
        CASE WHEN NOT r.is_landxml OR r.kind IN ('kerb', 'pipe', 'barrier', 'noise_screen')
            THEN quantity(r.element, 'Length')
        END AS drawn_length
    FROM road_objects AS r
    JOIN objects AS o ON o.element = r.element
)

SELECT element, stated_length, drawn_length,
    CASE WHEN setting('quantities') = 'measured' THEN COALESCE(drawn_length, stated_length)
        ELSE COALESCE(stated_length, drawn_length)
    END AS length,
    fact_number(element, 'road_area') AS stated_area,
    COALESCE(fact_number(element, 'road_thickness'),
        CASE WHEN kind IN ('surfacing', 'base', 'course', 'lining') THEN quantity(element, 'Thickness') END
    ) AS thickness,
    CASE WHEN kind = 'post' AND class = 'PlanFeature' THEN fact_number(element, 'road_count') ELSE 1.0 END AS pieces
FROM drawn
