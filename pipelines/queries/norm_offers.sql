-- One row: a norm that may suit a line of the bill, the likeliest first.
SELECT line_key, code, name, measure FROM norm_candidates
ORDER BY place
