-- One row: an element of the ГОСТ 21.110 schedule, with its size in its name and its amount. A proxy is equipment
-- when its role says so, or when it is described as a product.
-- Key: element
WITH listed AS (
    SELECT
        *, is_a(class, 'IfcFlowSegment') AS is_run,
        -- A description often tells where an instance stands, so it serves only beside a name that is a bare code.
        CASE WHEN regexp_extract(name, '\pL{4}') IS NULL THEN fact(element, 'item_description') END AS description,
        fact_number(element, 'item_width') AS stated_width, fact_number(element, 'item_height') AS stated_height,
        fact(element, 'item_unit') IS NOT NULL AND COALESCE(fact_number(element, 'item_amount'), 0) > 0 AS is_stated,
        COALESCE(
            CASE WHEN role_source <> 'class' THEN lookup('equipment_sections', 'row', 'role', role) END,
            lookup('equipment_sections', 'row', 'class', type_class),
            lookup('equipment_sections', 'row', 'class', class)
        ) AS place
    FROM (
        SELECT i.*, n.role, n.role_source, r.substance
        FROM specified_items AS i JOIN element_natures AS n ON n.element = i.element JOIN roles AS r ON r.role = n.role
    ) AS items
    WHERE substance = 'service' OR role IN ('lift', 'furniture', 'appliance') OR is_a(class, 'IfcDistributionElement')
        OR role = 'unknown' AND COALESCE(fact(element, 'item_name'), model, code, supplier) IS NOT NULL
),

sized AS (
    SELECT
        *, CASE WHEN stated_width < 10 THEN 1000 ELSE 1 END AS to_mm,
        CASE WHEN is_stated THEN fact_number(element, 'item_amount') WHEN is_run THEN length ELSE 1.0 END AS amount
    FROM listed
)

SELECT
    i.element, i.guid, i.building, COALESCE(i.place, 1000) AS place,
    COALESCE(s.section, 'Прочие изделия') AS section,
    i.position, i.code, i.supplier, i.note, i.is_run, i.amount,
    filled(CONCAT_WS(', ', i.model, i.standard)) AS designation,
    CONCAT_WS(', ', i.name, i.description, COALESCE(
        fact(i.element, 'item_size'),
        CASE WHEN i.diameter_mm > 0 THEN CONCAT('Ø', REPLACE(number_text(i.diameter_mm, 1), ',0', ''), ' мм') END,
        number_text(i.stated_width * i.to_mm) || '×' || number_text(i.stated_height * i.to_mm) || ' мм',
        CASE WHEN i.is_run THEN COALESCE(
                    number_text(i.stated_width * i.to_mm) || ' мм',
                    'сечение тела ' || number_text(10000 * quantity(i.element, 'CrossSectionArea'), 1) || ' см²'
                )
        END
    )) AS name,
    CASE WHEN i.is_stated THEN fact(i.element, 'item_unit') WHEN i.is_run THEN 'м' ELSE 'шт.' END AS unit,
    COALESCE(i.unit_mass, i.declared_mass / i.amount) AS unit_mass
FROM sized AS i
LEFT JOIN equipment_sections AS s ON s.row = i.place
