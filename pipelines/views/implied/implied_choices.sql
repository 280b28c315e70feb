-- One row: a row of `work_sets` that asks for a work which nobody models. The first row for a work counts. One with a `fault`
-- adds nothing, since a size that the user did not mean would give a wrong quantity.
-- Key: row
WITH asked AS (
    SELECT row, MIN(work) AS work, MIN(CASE WHEN NOT is_title AND value IS NULL THEN condition END) AS misfit
    FROM implied_conditions
    GROUP BY row
),

judged AS (
    SELECT
        a.row, s.line, a.work, s.name, s.section, COALESCE(s.factor, 1.0) AS factor, s.norms,
        CASE
            WHEN a.work IS NULL THEN 'такой работы нет среди встроенных'
            WHEN a.row > MIN(a.row) OVER (PARTITION BY a.work) THEN 'эта работа уже задана выше'
            WHEN a.misfit IS NOT NULL THEN 'у неё нет размера «' || a.misfit || '», или он вне допустимых пределов'
            WHEN COALESCE(s.split, s.unit, s.formula, CAST(s.quantity AS TEXT)) IS NOT NULL
                THEN 'у неё нельзя задать деление, единицу, формулу или количество'
        END AS own_fault
    FROM asked AS a
    JOIN work_sets AS s ON s.row = a.row
),

-- The backfill takes the pit's sizes.
pit AS (
    SELECT COUNT(*) AS faults FROM judged
    WHERE work = 'pit' AND own_fault <> 'эта работа уже задана выше'
)

SELECT
    j.row, j.line, j.work, j.name, j.section, j.factor, j.norms,
    COALESCE(j.own_fault, CASE WHEN j.work = 'backfill' AND p.faults > 0 THEN 'не задан котлован' END) AS fault
FROM judged AS j
CROSS JOIN pit AS p
