-- One row: something that the service-life plan lacks or could not use.
-- Key: none; documents merge the remarks that repeat.
WITH found AS (
    SELECT
        element, 'Срок службы' AS subject, 'Срок службы не задан: элемент не вошёл в план замен.' AS message,
        'Заполните ExpectedServiceLife или Pset_ServiceLife либо приложите таблицу сроков службы.' AS hint,
        'model table:service_lives' AS remedies
    FROM replacements
    WHERE replacements IS NULL
    UNION ALL
    SELECT
        element, 'Срок службы' AS subject,
        CONCAT('Значение ', '«' || text || '» ', 'не прочитано как срок службы и не учтено.') AS message,
        'Задайте число лет от 0 до 1000, «25 лет» или P25Y; у каждого из нескольких сроков укажите тип.' AS hint,
        'model' AS remedies
    FROM stated_lives
    WHERE years IS NULL OR kind IS NULL
    UNION ALL
    SELECT
        element, CONCAT('Фактор F', letter) AS subject,
        CASE WHEN has_value AND factor IS NULL THEN 'Значение не прочитано как положительное число; принято 1.'
            WHEN grade IS NULL THEN CONCAT('Ранг «', grade_text, '» не распознан и не учтён.')
            ELSE 'Ранг задан, а диапазона фактора нет: ранг не изменил срок службы.'
        END AS message,
        'Задайте фактор диапазоном (IfcPropertyBoundedValue), а ранг — словом от «Очень низкий» до «Очень высокий».'
            AS hint, 'model' AS remedies
    FROM life_factors
    WHERE factor IS NULL AND (has_value OR grade <> 0) OR grade_text IS NOT NULL AND grade IS NULL
        OR grade <> 0 AND NOT has_range
    UNION ALL
    SELECT
        f.element, 'Факторы' AS subject,
        'Задан ожидаемый срок службы, а не эталонный: факторы к нему не применены.' AS message,
        'Задайте эталонный срок в Pset_ServiceLife.ServiceLifeDuration.' AS hint, 'model' AS remedies
    FROM life_factors AS f JOIN element_lives AS l ON l.element = f.element
    WHERE l.basis = 'expected'
    UNION ALL
    SELECT
        u.element, 'Использование' AS subject,
        CASE WHEN u.is_unreadable THEN 'Значение не прочитано как доля времени и не учтено.'
            WHEN u.is_overridden THEN 'Использование у экземпляра скрывает эталонное значение типа и не учтено.'
            ELSE 'Из эталонного и фактического использования задано одно; другое принято равным 100 %.'
        END AS message,
        'Эталонное использование задайте в Pset_ServiceLife, фактическое — в Pset_ServiceLifeContext.' AS hint,
        'model' AS remedies
    FROM life_uses AS u JOIN element_lives AS l ON l.element = u.element
    WHERE l.basis <> 'expected' AND (u.reference_use IS NULL OR u.actual_use IS NULL)
    UNION ALL
    SELECT
        element, 'Остаточный срок' AS subject, 'Неизвестно, когда элемент введён в эксплуатацию.' AS message,
        'Заполните RUS_PutIntoOperationDate.' AS hint, 'model fact:commissioning.date' AS remedies
    FROM life_starts
    WHERE remaining_life IS NULL AND start IS NULL
    UNION ALL
    SELECT
        element, 'Воздействия' AS subject,
        CASE WHEN is_ambiguous THEN 'Нельзя установить, к какой из нескольких стадий относится значение.'
            WHEN impact IS NULL THEN 'Значение не пересчитано на элемент: нет числа, единицы или количества.'
            ELSE 'Неизвестно, сколько раз повторяется воздействие: нет срока службы или цикла обслуживания.'
        END AS message,
        'Дайте каждой стадии свой набор свойств со стадией, единицей (Unit) и продолжительностями цикла.' AS hint,
        'model' AS remedies
    FROM life_impacts
    WHERE impact IS NULL OR period_times IS NULL
)

SELECT DISTINCT f.element, o.building, f.subject, f.message, f.hint, f.remedies
FROM found AS f
JOIN objects AS o ON o.element = f.element
