-- One row: an element or room among grid axes: its points on the plan, and its building's axes as `grid_span` reads them.
-- Key: element
WITH stated AS (
    SELECT CAST(COALESCE(o.building, 0) AS UINTEGER) AS grid, a.text, SPLIT_PART(a.text, '|', 2) AS tag
    FROM facts_grid_axis AS a
    JOIN objects AS o ON o.element = a.element
),

-- Exporters repeat a grid on each storey.
axes AS (
    SELECT grid, tag, MIN(text) AS axis FROM stated
    GROUP BY grid, tag
),

grids AS (
    SELECT grid, STRING_AGG(axis, '|' ORDER BY tag) AS axes FROM axes
    GROUP BY grid
),

-- A grid that no building holds is that of all which have none.
owned AS (
    SELECT o.element, COALESCE(own.axes, shared.axes) AS axes
    FROM
        (
            SELECT element, CAST(COALESCE(building, 0) AS UINTEGER) AS grid, CAST(0 AS UINTEGER) AS no_building
            FROM objects
        ) AS o
    LEFT JOIN grids AS own ON own.grid = o.grid
    LEFT JOIN grids AS shared ON shared.grid = o.no_building
    WHERE COALESCE(own.axes, shared.axes) IS NOT NULL
)

SELECT o.element, o.axes, COALESCE(h.outline, CONCAT(CAST(h.x AS TEXT), ' ', CAST(h.y AS TEXT))) AS points
FROM owned AS o
JOIN shapes AS h ON h.element = o.element
WHERE h.x IS NOT NULL
