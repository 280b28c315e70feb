-- One row: an element whose verdict changes the bill and rests on a guess, or for which there is none.
-- Key: none; documents merge the remarks that repeat.
WITH judged AS (
    SELECT n.*, COALESCE(e.volume, 0.1) AS volume
    FROM element_natures AS n
    JOIN element_quantities AS e ON e.element = n.element
    WHERE e.status = 'new'
)

SELECT
    element, building, 'Элементы без класса' AS subject,
    'Назначение не определено ни по классу, ни по названию: элементы даны в последнем разделе, поштучно.' AS message,
    'Укажите в карточке элемента, что это, — для него или для всего типа.' AS hint, 'model table:natures' AS remedies,
    0.3 * volume AS weight
FROM judged
WHERE role = 'unknown' AND element IN (
        SELECT element FROM applied_works
        WHERE NOT is_user AND work_code IS NULL
    )
UNION ALL
SELECT
    element, building, 'Элементы без класса' AS subject,
    'По названию или материалу это зоны и вспомогательные тела, а не то, что строят: в объёмы они не вошли.' AS message,
    'Если это не так, укажите в карточке элемента, что это.' AS hint,
    'model table:natures' AS remedies,
    0.01 * volume AS weight
FROM judged
WHERE role = 'void' AND role_source IN ('name', 'material', 'classification')
UNION ALL
SELECT
    element, building, 'Сваи и сборные изделия' AS subject,
    'Свая или сборное изделие узнаны только по форме тела. Опалубка для них не посчитана.' AS message,
    'Подтвердите или исправьте это в карточке элемента.' AS hint,
    'model table:natures' AS remedies,
    0.3 * volume AS weight
FROM judged
WHERE role_source = 'shape' OR make_source = 'shape'
UNION ALL
SELECT
    element, building, 'Сваи и сборные изделия' AS subject,
    'Сборная конструкция начерчена одним телом больше 12 м³: число изделий не известно, дан только объём.' AS message,
    'Разложите её в модели на изделия или добавьте их число вручную.' AS hint, 'model table:manual_works' AS remedies,
    0.05 * volume AS weight
FROM judged
WHERE make = 'precast' AND volume > 12
