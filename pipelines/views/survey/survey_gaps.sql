-- One row: a fault in matching the survey, or a premise whose area differs much from the design's.
-- Key: none; documents merge the remarks that repeat.
SELECT element, building, subject, message, hint, remedies FROM match_gaps
UNION ALL
SELECT
    element,
    building,
    CONCAT(CASE WHEN category = 'apartment' THEN 'Квартира ' ELSE 'Помещение ' END, number) AS subject,
    CASE
        WHEN ROUND(ABS(percent), 6) > setting('area_change_percent')
            THEN CONCAT('Площадь по обмеру отличается от проектной на ', number_text(percent, 1), ' %.')
        ELSE CONCAT(
                'Площадь с коэффициентами по обмеру отличается от проектной на ', number_text(total_percent, 1), ' %.'
            )
    END AS message,
    'Проверьте обмер и условия договора.' AS hint, 'table:premises' AS remedies
FROM area_comparison
WHERE flagged
