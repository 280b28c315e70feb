-- One row: a physical element with its role and what tells it. The user's word comes first; then its assembly, its
-- class, subtype and words by `role_words`; and what those leave open is settled by its mark, material, shape and place.
-- Key: element
WITH worded AS (
    SELECT
        *, CONCAT_WS(' ', type_label, NULLIF(plain_name, type_label)) AS all_words,
        -- IFC2X3 files equipment under a few broad classes, and exporters pick its type at random.
        CASE WHEN is_a(class, 'IfcFlowSegment|IfcFlowFitting') THEN NULL
            WHEN matches(class, 'IfcDistribution*Element|IfcFlow*|IfcEnergyConversionDevice|IfcEquipmentElement')
                AND class <> 'IfcFlowMeter' THEN 'device'
        END AS broad_class
    FROM element_labels
),

-- «Кран для радиатора» is no radiator, and a Russian name puts the thing itself first.
phrased AS (
    SELECT
        *, regexp_extract(all_words, '(?i)^(.*?)(?:[ _](?:для|под|по сваям|на сваях|for|für)[ _].*)?$') AS phrase,
        CASE WHEN work_class = 'IfcBuildingElementProxy' THEN regexp_extract(all_words, '([А-ЯЁ]?[а-яё]{3,})') END
            AS head
    FROM worded
),

found AS (
    SELECT
        *,
        lookup('role_words', 'row', 'class', work_class, 'subtype', subtype, 'words', phrase) AS by_name,
        lookup('role_words', 'row', 'class', work_class, 'subtype', subtype, 'words', head) AS by_head,
        lookup('role_words', 'row', 'class', work_class, 'subtype', subtype, 'words', class_name) AS by_classifier,
        lookup('role_words', 'row', 'class', broad_class, 'subtype', subtype, 'words', phrase) AS by_device_name,
        lookup('role_words', 'row', 'class', broad_class, 'subtype', subtype, 'words', class_name) AS by_device_class
    FROM phrased
),

candidates AS (
    SELECT element, by_device_name AS row, 1 AS turn FROM found
    UNION ALL
    SELECT element, by_head AS row, 2 AS turn FROM found
    WHERE head IS NOT NULL
    UNION ALL
    SELECT element, by_name AS row, 3 AS turn FROM found
    UNION ALL
    SELECT element, by_device_class AS row, 4 AS turn FROM found
    UNION ALL
    SELECT element, by_classifier AS row, 5 AS turn FROM found
),

-- Words say more than a subtype, and that more than a bare class.
weighed AS (
    SELECT
        c.element, c.turn, r.role,
        CASE WHEN r.words IS NULL THEN 'class' WHEN c.turn > 3 THEN 'classification' ELSE 'name' END AS source,
        CASE WHEN r.is_user THEN 0 WHEN r.role = 'void' AND c.turn <= 3 THEN 1
            WHEN r.words IS NOT NULL THEN 2 WHEN r.subtype IS NOT NULL THEN 3 ELSE 4
        END AS vagueness
    FROM candidates AS c
    JOIN role_words AS r ON r.row = c.row
),

labelled AS (
    SELECT element, role, source
    FROM (
        SELECT element, role, source, ROW_NUMBER() OVER (PARTITION BY element ORDER BY vagueness, turn) AS place
        FROM weighed
    ) AS ranked
    WHERE place = 1
),

feet AS (
    SELECT COALESCE(l.building, 0) AS site, MIN(h.z_min) AS foot
    FROM element_labels AS l JOIN shapes AS h ON h.element = l.element
    WHERE is_a(l.class, 'IfcWall|IfcColumn')
    GROUP BY COALESCE(l.building, 0)
),

sized AS (
    SELECT
        l.element, l.class, l.whole_class, l.road_kind, l.type_label, l.plain_name, l.class_name, l.subtype,
        COALESCE(r.role, CASE WHEN is_a(l.class, 'IfcDistributionElement') THEN 'equipment' ELSE 'unknown' END) AS said,
        COALESCE(r.source, 'class') AS source, w.role AS whole_role, u.role AS supplied, k.role AS marked, k.mark,
        l.class = 'IfcElementAssembly' AND NOT e.has_substance AND c.whole IS NULL AS is_empty,
        s.material_group, s.has_zone, s.is_zone, s.has_bedding, h.z_max - h.z_min AS rise,
        -- With no envelope to tell, a ground storey's slab is on the ground if all walls stand on it and none under it.
        p.on_ground IS NULL AND f.foot BETWEEN h.z_min - 0.05 AND h.z_max + 0.1 AND v.elevation < 1 AS is_lowest,
        quantity(l.element, 'NetVolume', 'Volume', 'GrossVolume') AS volume,
        quantity(l.element, 'NetArea', 'GrossArea') AS area,
        COALESCE(p.on_ground, FALSE) AS is_on_ground, COALESCE(p.roof, FALSE) AS is_roof, p.buried_area
    FROM (SELECT *, COALESCE(building, 0) AS site FROM element_labels) AS l
    JOIN element_substances AS s ON s.element = l.element
    LEFT JOIN feet AS f ON f.site = l.site
    LEFT JOIN (SELECT element, elevation FROM objects) AS v ON v.element = l.storey
    JOIN physical_elements AS e ON e.element = l.element
    LEFT JOIN
        (
            SELECT DISTINCT whole, whole AS holder FROM element_labels
            WHERE whole IS NOT NULL
        ) AS c
        ON c.holder = l.element
    LEFT JOIN labelled AS r ON r.element = l.element
    LEFT JOIN labelled AS w ON w.element = l.whole
    LEFT JOIN supplied_natures AS u ON u.element = l.element
    LEFT JOIN catalogue_finds AS k ON k.element = l.element
    LEFT JOIN shapes AS h ON h.element = l.element
    LEFT JOIN derived_places AS p ON p.element = l.element
),

-- A verdict is a role and its source.
judged AS (
    SELECT
        *,
        CASE
            WHEN supplied IS NOT NULL THEN supplied || ' user'
            WHEN road_kind IS NOT NULL AND (said = 'unknown' OR class = 'IfcBuildingElementProxy') THEN 'road class'
            WHEN is_empty THEN 'void assembly'
            WHEN said IN ('rebar', 'fastener', 'void') THEN said || ' ' || source
            WHEN whole_role = 'railing' THEN 'railing assembly'
            WHEN whole_role = 'void' AND said = 'unknown' THEN 'void assembly'
            WHEN whole_role = 'pile' THEN 'pile assembly'
            WHEN whole_role = 'curtain_wall' AND said = 'member' THEN 'mullion assembly'
            WHEN whole_role = 'curtain_wall' AND said = 'plate' THEN 'curtain_panel assembly'
            -- ArchiCAD gives the parts of a curtain wall the class of the whole.
            WHEN whole_role = said AND said IN ('curtain_wall', 'window')
                AND matches(type_label, '* frame *|* mullion*|* transom*|* рама *|* импост*|* стойк*|* ригел*|*profil*')
                THEN 'mullion name'
            WHEN whole_role = said AND said IN ('curtain_wall', 'window')
                AND matches(type_label, '* panel*|* paneel*|* панел*|* заполнен*') THEN 'curtain_panel name'
            WHEN whole_role = 'stair' AND said = 'member' THEN 'stringer assembly'
            WHEN whole_role = 'stair' AND said = 'slab' THEN 'landing assembly'
            WHEN whole_role = 'roof' AND said = 'slab' THEN 'roof_slab assembly'
            WHEN whole_role = 'roof' AND said IN ('member', 'beam') AND COALESCE(material_group, 'wood') = 'wood'
                THEN 'rafter assembly'
            WHEN marked = 'pile' AND said IN ('raft', 'footing', 'pad_footing', 'column', 'slab', 'member', 'beam')
                OR marked = 'lintel' AND said IN ('beam', 'member')
                OR marked IN ('strip_footing', 'pad_footing') AND said IN ('raft', 'footing', 'slab', 'beam')
                OR marked IN ('stair', 'landing') AND said = 'slab'
                OR marked = 'slab' AND said IN ('beam', 'member', 'plate')
                OR marked IS NOT NULL AND said = 'unknown' THEN marked || ' mark'
            WHEN said = 'unknown' AND has_zone OR class = 'IfcBuildingElementProxy' AND is_zone THEN 'void material'
            WHEN said IN ('plate', 'member', 'beam', 'unknown') AND material_group = 'rubber' THEN 'bearing material'
            -- No other foundation is over 2.5 m deep and under a fifth of that across.
            WHEN said IN ('raft', 'footing', 'pad_footing', 'slab') AND rise > 2.5 AND volume < 0.04 * POWER(rise, 3)
                AND volume / rise < 1.2 AND (said <> 'slab' OR COALESCE(area < 1.2, FALSE))
                AND COALESCE(area, 0.0) < 4 * volume / rise + 1 THEN 'pile shape'
            WHEN said IN ('slab', 'raft') AND material_group = 'fill' AND NOT is_roof THEN 'fill material'
            WHEN
                said IN ('slab', 'raft', 'unknown')
                AND material_group IS NULL
                AND matches(type_label, '* засыпк*|* подсыпк*|* backfill*|* bedding *')
                THEN 'fill name'
            -- A roof's gravel is ballast, and an upper floor's sand is sound-proofing.
            WHEN said = 'slab' AND has_bedding AND NOT is_roof AND COALESCE(is_on_ground OR buried_area IS NULL, TRUE)
                AND material_group = 'concrete' THEN 'ground_slab material'
            WHEN said = 'slab' AND (is_on_ground AND buried_area >= 0.75 * area OR is_lowest) THEN 'ground_slab place'
            WHEN class = 'IfcRoof' AND material_group IN ('concrete', 'light_concrete') THEN 'roof_slab material'
            WHEN said = 'slab' AND is_roof THEN 'roof_slab place'
            ELSE said || ' ' || source
        END AS verdict
    FROM sized
),

split AS (
    SELECT *, SPLIT_PART(verdict, ' ', 1) AS role, SPLIT_PART(verdict, ' ', 2) AS role_source FROM judged
)

SELECT
    element, role, role_source, is_on_ground OR role IN ('ground_slab', 'raft', 'blinding') AS is_on_ground,
    CASE role_source
        WHEN 'user' THEN 'задана вами'
        WHEN 'name' THEN CONCAT('по названию «', CONCAT_WS(' ', type_label, NULLIF(plain_name, type_label)), '»')
        WHEN 'classification' THEN CONCAT('по классификатору: «', class_name, '»')
        WHEN 'mark' THEN 'по каталожной марке ' || mark
        WHEN 'assembly' THEN CASE WHEN is_empty THEN 'сборка без тела и частей' ELSE 'по сборке, в которую входит' END
        WHEN 'shape' THEN CONCAT('по форме: узкое тело высотой ', number_text(rise, 1), ' м')
        WHEN 'place' THEN CASE WHEN is_roof THEN 'по месту: над ним открытое небо' ELSE 'по месту: лежит на грунте' END
        WHEN 'material' THEN CASE WHEN role = 'ground_slab' THEN 'по слоям песка или щебня' ELSE 'по материалу' END
        ELSE CASE WHEN role = 'unknown' THEN 'ни класс, ни название её не говорят' ELSE 'по классу в модели' END
    END AS role_evidence
FROM split
