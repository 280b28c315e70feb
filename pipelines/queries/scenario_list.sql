-- One row: a scenario of ПНСТ 909.
SELECT CAST(number AS TEXT) AS number, title FROM check_scenarios
ORDER BY row
