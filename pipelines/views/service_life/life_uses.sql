-- One row: an element with a utilisation, and the `ratio` by which it changes the life. The one that is not given is
-- 100 % (ГОСТ Р 58907, 8.2). `is_overridden`: the element's own value hides its type's, so the ratio is unknown.
-- Key: element
WITH shares AS (
    SELECT element, key, is_own,
        CASE WHEN number > 0 AND number <= 1 THEN number
            WHEN number > 1 AND number <= 100 THEN number / 100 END AS share
    FROM life_conditions
    WHERE key IN ('service_life_use', 'service_life_actual_use')
),

uses AS (
    SELECT element, COUNT(*) > COUNT(share) AS is_unreadable,
        MAX(CASE WHEN key = 'service_life_use' THEN share END) AS reference_use,
        MAX(CASE WHEN key = 'service_life_actual_use' THEN share END) AS actual_use,
        MAX(CASE WHEN key = 'service_life_use' AND is_own THEN 1 ELSE 0 END) = 1 AS is_own
    FROM shares
    GROUP BY element
),

judged AS (
    SELECT u.*, u.is_own AND u.actual_use IS NULL AND own.element IS NULL AS is_overridden
    FROM uses AS u
    LEFT JOIN (SELECT DISTINCT element FROM stated_lives WHERE is_own) AS own ON own.element = u.element
)

SELECT element, is_unreadable, is_overridden,
    CASE WHEN NOT is_overridden THEN reference_use END AS reference_use,
    CASE WHEN is_overridden THEN reference_use ELSE actual_use END AS actual_use,
    CASE WHEN NOT (is_overridden OR is_unreadable) THEN COALESCE(reference_use, 1.0) / COALESCE(actual_use, 1.0) END
        AS ratio
FROM judged
