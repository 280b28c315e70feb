-- One row: an element or a space that the model marks as `existing` or to `demolish`. Any other is new.
-- Key: element
WITH wholes AS (
    SELECT child AS element, MIN(parent) AS whole FROM relations
    WHERE kind = 'aggregation' AND parent IN (SELECT element FROM objects WHERE is_a(class, 'IfcElement'))
    GROUP BY child
),

stated AS (
    SELECT o.element, o.file,
        COALESCE(fact(o.element, 'status'), fact(w.whole, 'status')) AS stated_status,
        COALESCE(fact(o.element, 'renovation_status'), fact(w.whole, 'renovation_status')) AS renovation,
        COALESCE(fact(o.element, 'demolition_phase'), fact(w.whole, 'demolition_phase')) AS demolition_phase
    FROM objects AS o
    LEFT JOIN wholes AS w ON w.element = o.element
),

-- ArchiCAD marks everything as existing by default, so that mark counts only in a file that has new work too.
renovations AS (
    SELECT DISTINCT file, TRUE AS is_renovation FROM stated WHERE matches(renovation, 'new|нов*|neubau')
),

judged AS (
    SELECT s.element,
        CASE
            WHEN matches(CONCAT_WS(' ', s.stated_status, s.renovation), '* demolish*|* демонт*|* снос*|* abbruch *')
                OR s.demolition_phase IS NOT NULL AND NOT matches(s.demolition_phase, 'none|нет|keine') THEN 'demolish'
            WHEN matches(s.stated_status, 'existing|существ*|bestand|abandoned|destroyed')
                OR r.is_renovation AND matches(s.renovation, 'existing|существ*|bestand') THEN 'existing'
        END AS status
    FROM (SELECT * FROM stated WHERE COALESCE(stated_status, renovation, demolition_phase) IS NOT NULL) AS s
    LEFT JOIN renovations AS r ON r.file = s.file
)

SELECT element, status FROM judged WHERE status IS NOT NULL
