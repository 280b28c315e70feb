-- One row: the walls of the storey, or its doors, windows or stairs.
SELECT outline, color, look, legend FROM plan_lines
WHERE storey = parameter('storey')
ORDER BY layer
