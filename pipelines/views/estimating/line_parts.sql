-- One row: what one element or room adds to a line of a bill, with the `terms` of its sizes if they give all of it.
-- Key: bill, line_key, element, factor
WITH sizes AS (
    SELECT
        w.element,
        CAST(w.rule AS BIGINT) AS rule,
        CONCAT_WS(', ', w.name, w.details) AS wording,
        COUNT(t.terms) AS sized,
        STRING_AGG(t.terms, ' ' ORDER BY t.terms) AS terms, COUNT(t.model_terms) AS written,
        STRING_AGG(t.model_terms, ' ' ORDER BY t.model_terms) AS model_terms
    FROM element_works AS w
    JOIN work_terms AS t ON t.element = w.element AND t.layer = w.layer AND t.extra = w.extra
    GROUP BY w.element, CAST(w.rule AS BIGINT), CONCAT_WS(', ', w.name, w.details)
),

works AS (
    SELECT
        bill, building, line_key, element, factor, rule, wording, MIN(guid) AS guid, MIN(storey) AS storey,
        COUNT(*) AS items, SUM(quantity) AS quantity
    FROM bill_items
    GROUP BY bill, building, line_key, element, factor, rule, wording
),

joined AS (
    SELECT
        w.*, CASE WHEN s.sized = w.items THEN s.terms END AS terms,
        CASE WHEN s.written = w.items THEN s.model_terms END AS model_terms
    FROM works AS w
    LEFT JOIN sizes AS s ON s.element = w.element AND s.rule = w.rule AND s.wording = w.wording
),

summed AS (
    SELECT
        bill, building, line_key, element, factor, MIN(guid) AS guid, MIN(storey) AS storey, SUM(quantity) AS quantity,
        COUNT(terms) = COUNT(*) AS is_sized, STRING_AGG(terms, ' ' ORDER BY terms) AS terms,
        CASE WHEN COUNT(*) = 1 THEN MIN(model_terms) END AS model_terms
    FROM joined
    GROUP BY bill, building, line_key, element, factor
)

SELECT
    s.bill, s.building, s.line_key, s.element, s.factor, s.guid, s.storey, s.quantity,
    CASE WHEN s.is_sized THEN s.terms END AS terms, s.model_terms,
    COALESCE(n.role_title, CASE WHEN r.element IS NOT NULL THEN 'Помещение' END) AS role_title,
    COALESCE(n.type_label, r.name) AS label, COALESCE(n.mark, fact(s.element, 'item_mark'), r.number) AS mark
FROM summed AS s
LEFT JOIN element_natures AS n ON n.element = s.element
LEFT JOIN rooms AS r ON r.element = s.element
