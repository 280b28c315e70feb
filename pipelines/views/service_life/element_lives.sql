-- One row: an element or building whose life is known, in years. `estimated_life` is the reference life times the
-- factors, or the expected life as stated; `life` allows for utilisation too, and is the time between replacements.
-- Key: element
WITH usable AS (
    SELECT * FROM stated_lives WHERE years IS NOT NULL
),

stated AS (
    SELECT element,
        MIN(CASE WHEN is_user THEN years END) AS supplied,
        MIN(CASE WHEN kind = 'reference' THEN years END) AS reference,
        MIN(CASE WHEN kind IN ('reference', 'pessimistic') THEN low END) AS reference_low,
        MAX(CASE WHEN kind IN ('reference', 'optimistic') THEN high END) AS reference_high,
        MIN(CASE WHEN kind = 'expected' THEN years END) AS expected,
        MIN(CASE WHEN kind = 'expected' THEN low END) AS expected_low,
        MAX(CASE WHEN kind = 'expected' THEN high END) AS expected_high,
        MAX(CASE WHEN kind = 'age' THEN years END) AS stated_age,
        MIN(CASE WHEN kind = 'residual' THEN years END) AS stated_residual
    FROM usable
    GROUP BY element
),

products AS (
    SELECT element, EXP(SUM(LN(factor))) AS factor, EXP(SUM(LN(low))) AS low, EXP(SUM(LN(high))) AS high
    FROM life_factors
    WHERE factor IS NOT NULL
    GROUP BY element
),

-- An expected life already allows for the conditions, so it gives way only to a calculation that knows them.
chosen AS (
    SELECT s.*, COALESCE(p.factor, 1.0) AS factor, COALESCE(p.low, 1.0) AS factor_low,
        COALESCE(p.high, 1.0) AS factor_high,
        CASE WHEN s.supplied IS NOT NULL THEN 'supplied'
            WHEN s.reference IS NOT NULL AND (s.expected IS NULL OR p.factor IS NOT NULL) THEN 'reference'
            WHEN s.expected IS NOT NULL THEN 'expected'
        END AS basis
    FROM stated AS s
    LEFT JOIN products AS p ON p.element = s.element
),

estimated AS (
    SELECT c.element, c.basis, c.stated_age, c.stated_residual, COALESCE(c.supplied, c.reference) AS reference_life,
        CASE WHEN c.basis = 'expected' THEN 1.0 ELSE COALESCE(u.ratio, 1.0) END AS ratio,
        CASE WHEN c.basis = 'expected' THEN c.expected ELSE COALESCE(c.supplied, c.reference) * c.factor END AS years,
        CASE WHEN c.basis = 'expected' THEN c.expected_low
            ELSE COALESCE(c.supplied, c.reference_low) * c.factor_low END AS low,
        CASE WHEN c.basis = 'expected' THEN c.expected_high
            ELSE COALESCE(c.supplied, c.reference_high) * c.factor_high END AS high
    FROM chosen AS c
    LEFT JOIN life_uses AS u ON u.element = c.element
    WHERE c.basis IS NOT NULL
)

SELECT e.element, o.building, e.basis, e.reference_life, e.stated_age, e.stated_residual,
    ROUND(e.years, 6) AS estimated_life, e.years * e.ratio AS life,
    e.low * e.ratio AS life_low, e.high * e.ratio AS life_high,
    CAST(GREATEST(CEIL(ROUND(setting('study_period') / (e.years * e.ratio), 6)) - 1, 0) AS BIGINT) AS replacements
FROM estimated AS e
JOIN objects AS o ON o.element = e.element
WHERE o.class = 'IfcBuilding' OR is_a(o.class, 'IfcElement')
