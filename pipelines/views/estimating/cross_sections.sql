-- One row: a column, beam, pile, pipe or duct whose cross-section is a rectangle or a circle, with its sizes in m. They
-- come from its area and perimeter, and sides are believed only when they are whole millimetres. A meshed circle is a little off, so it is rounded.
-- Key: element
WITH swept AS (
    SELECT
        element, class, quantity(element, 'CrossSectionArea') AS area,
        quantity(element, 'OuterSurfaceArea') / quantity(element, 'Length') / 4 AS mean_side,
        LEAST(quantity(element, 'Width'), quantity(element, 'Height')) AS least,
        GREATEST(quantity(element, 'Width'), quantity(element, 'Height')) AS greatest
    FROM construction
    WHERE is_a(class, 'IfcColumn|IfcBeam|IfcMember|IfcPile|IfcFlowSegment')
),

solved AS (
    SELECT
        *, COALESCE(ABS(least * greatest / area - 1) < 0.002, FALSE) AS is_stated,
        ABS(4 * mean_side * mean_side / PI() / area - 1) < 0.02 AS is_round,
        SQRT(GREATEST(mean_side * mean_side - area, 0.0)) AS spread
    FROM swept
),

sided AS (
    SELECT
        element, area, is_round AND NOT is_stated AS is_round, 4 * mean_side / PI() AS diameter,
        ROUND(CASE WHEN is_stated THEN least ELSE mean_side - spread END, 3) AS side_a,
        ROUND(CASE WHEN is_stated THEN greatest ELSE mean_side + spread END, 3) AS side_b
    FROM solved
),

judged AS (
    SELECT *, COALESCE(ABS(side_a * side_b / area - 1) < 0.00001 AND side_b < 12 * side_a, FALSE) AS is_rectangle
    FROM sided
)

SELECT
    element, CASE WHEN is_rectangle THEN side_a END AS side_a, CASE WHEN is_rectangle THEN side_b END AS side_b,
    CASE WHEN is_round THEN CASE WHEN diameter < 0.1 THEN ROUND(diameter, 3) ELSE ROUND(200 * diameter) / 200 END END
        AS diameter
FROM judged
WHERE is_rectangle OR is_round
