-- One row: the apartments of one storey of one entrance.
WITH mix AS (
    SELECT entrance, storey_number AS storey, MIN(elevation) AS elevation,
        SUM(CAST(size = 'studio' AS INTEGER)) AS apartments_studio,
        SUM(CAST(size = '1' AS INTEGER)) AS apartments_1,
        SUM(CAST(size = '2' AS INTEGER)) AS apartments_2,
        SUM(CAST(size = '3' AS INTEGER)) AS apartments_3,
        SUM(CAST(size = '4plus' AS INTEGER)) AS apartments_4plus,
        COUNT(*) AS apartments,
        SUM(living_area) AS living_area, SUM(area) AS area, SUM(total_area) AS total_area
    FROM apartments
    GROUP BY entrance, storey_number
)

SELECT * FROM mix ORDER BY sort_key(entrance), elevation, storey
