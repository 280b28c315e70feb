-- One row: an element's warranty, in years. A bare WarrantyPeriod has no unit and gives none, while COBie's two
-- durations are in their WarrantyDurationUnit, by default years.
-- Key: element
WITH spans AS (
    SELECT element, key,
        CASE
            WHEN key <> 'warranty' AND matches(fact(element, 'warranty_unit'), 'month*|мес*') AND unit IS NULL
                THEN number / 12
            WHEN unit = 'year' THEN number
            WHEN key <> 'warranty' AND unit IS NULL
                AND matches(COALESCE(fact(element, 'warranty_unit'), 'year'), 'year*|год*|лет') THEN number
        END AS years
    FROM facts_warranty
    WHERE key IN ('warranty', 'warranty_parts', 'warranty_labor') AND number > 0
)

SELECT element,
    COALESCE(MIN(CASE WHEN key = 'warranty' THEN years END), MIN(CASE WHEN key = 'warranty_parts' THEN years END))
        AS years,
    MIN(CASE WHEN key = 'warranty_labor' THEN years END) AS labor_years
FROM spans
GROUP BY element
