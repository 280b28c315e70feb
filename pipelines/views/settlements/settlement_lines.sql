-- One row: a flat, or another premise that is sold or surveyed, with its area by contract and by survey. A positive
-- `amount` is the buyer's to pay, and a negative one the developer's.
-- Key: element
WITH joined AS (
    SELECT
        p.element,
        p.guid,
        p.building,
        p.category,
        p.group_title,
        p.number,
        p.design_number,
        p.entrance,
        p.storey_number,
        p.cadastral_number,
        p.is_unconfirmed,
        p.source = 'survey' AND p.lacks_summer AS lacks_summer,
        c.buyer,
        c.contract,
        c.date, c.price, c.unit_price,
        COALESCE(c.price, c.unit_price) IS NOT NULL OR c.buyer IS NOT NULL OR c.contract IS NOT NULL AS has_contract,
        CASE WHEN c.area IS NOT NULL THEN 'contract' WHEN p.design_total_area IS NOT NULL THEN 'design' END
            AS area_source,
        CASE WHEN c.area IS NULL THEN p.design_total_area WHEN c.area > 0 THEN c.area END AS contract_area,
        CASE WHEN p.source = 'survey' THEN p.total_area END AS surveyed_area
    FROM premise_areas AS p
    LEFT JOIN contract_premises AS m ON m.element = p.element
    LEFT JOIN contracts AS c ON c.row = m.row
    WHERE p.category = 'apartment' OR p.category <> 'common' AND (c.row IS NOT NULL OR p.source = 'survey')
),

compared AS (
    SELECT
        *, ROUND(surveyed_area - contract_area, 2) AS difference,
        CASE WHEN COALESCE(unit_price, price) > 0 THEN COALESCE(unit_price, price / contract_area) END AS rate,
        ROUND(GREATEST(setting('contract_tolerance'), contract_area * setting('contract_tolerance_percent') / 100), 6)
            AS tolerance
    FROM joined
),

settled AS (
    SELECT
        *, 100 * difference / contract_area AS percent,
        CASE
            WHEN ABS(difference) <= tolerance THEN 0.0
            WHEN NOT setting('contract_tolerance_deducted') THEN difference
            WHEN difference > 0 THEN difference - tolerance
            ELSE difference + tolerance
        END AS paid_area
    FROM compared
),

priced AS (
    SELECT *, ROUND(paid_area * rate, 2) AS amount, COALESCE(price, money(contract_area, unit_price)) AS contract_price
    FROM settled
)

SELECT
    element,
    guid,
    building,
    category,
    group_title,
    number,
    design_number,
    entrance,
    storey_number,
    cadastral_number,
    buyer,
    contract,
    date,
    has_contract,
    area_source,
    contract_area,
    surveyed_area,
    difference,
    percent,
    tolerance,
    paid_area,
    rate,
    contract_price, amount, contract_price + amount AS final_price, lacks_summer, is_unconfirmed,
    COALESCE(ROUND(ABS(percent), 6) > setting('area_change_percent'), FALSE) AS flagged,
    COALESCE(ABS(contract_price - unit_price * contract_area) > 0.01 * contract_price, FALSE) AS has_odd_price,
    CASE WHEN lacks_summer OR is_unconfirmed THEN 'estimated' END AS status,
    CASE
        WHEN surveyed_area IS NULL THEN 'нет в обмере'
        WHEN contract_area IS NULL THEN 'нет площади по договору'
        WHEN NOT has_contract THEN 'нет договора'
        WHEN amount IS NULL THEN 'нет цены'
        WHEN amount > 0 THEN 'доплата'
        WHEN amount < 0 THEN 'возврат'
        WHEN difference = 0 THEN 'без изменений'
        ELSE 'в пределах допуска'
    END AS outcome
FROM priced
