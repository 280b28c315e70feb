-- One row: a size of a work that nobody models, with its usual value and its limits.
SELECT
    work, title, about, to_number(CAST(usual AS TEXT)) AS usual, to_number(CAST(least AS TEXT)) AS lowest,
    to_number(CAST(most AS TEXT)) AS highest
FROM implied_defaults
ORDER BY row
