-- One row: a level that counts as a storey, with how sure that is.
SELECT element, building, level, is_above,
    CASE WHEN is_estimated THEN 'estimated' END AS status,
    CASE WHEN is_estimated AND elevation IS NULL THEN 'У этажей нет ни высот, ни отметок: учтены все, где есть помещения.'
        WHEN is_estimated
        THEN 'У помещений и стен части этажей нет высоты; она принята по отметке следующего уровня.'
    END AS note
FROM storeys
WHERE is_counted
