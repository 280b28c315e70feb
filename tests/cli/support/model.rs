//! Builds a STEP file record by record.

use std::fmt;

use super::{Document, Folder};

pub const METRES: &[&str] = &[
    "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
    "IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)",
    "IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)",
];

/// Prints as a reference: `#12`.
#[derive(Debug, Clone, Copy)]
pub struct Id(pub usize);

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

pub struct Model {
    pub schema: &'static str,
    pub site: Id,
    /// The building that new storeys go to.
    pub building: Id,
    records: Vec<String>,
}

impl Model {
    /// An IFC4 project in metres, with a site and the building «Дом».
    pub fn new() -> Self {
        Self::with_units(METRES)
    }

    /// The units become records #1, #2 and so on.
    pub fn with_units(units: &[&str]) -> Self {
        let mut model = Self { schema: "IFC4", site: Id(0), building: Id(0), records: Vec::new() };
        let units: Vec<_> = units.iter().map(|unit| model.add(*unit)).collect();
        let units = model.add(format!("IFCUNITASSIGNMENT({})", list(&units)));
        let project = model.add(format!("IFCPROJECT(@,'Проект',$,$,$,$,$,{units})"));
        model.site = model.add("IFCSITE(@,'Участок',$,$,$,$,$,.ELEMENT.,$,$,$,$,$)");
        model.aggregate(project, &[model.site]);
        model.add_building("Дом");
        model
    }

    /// Adds a record. A leading `@` stands for a GlobalId made of its number, and no owner.
    pub fn add(&mut self, record: impl Into<String>) -> Id {
        let id = Id(self.records.len() + 1);
        self.records.push(record.into().replacen("(@", &format!("('{}',$", Self::guid(id)), 1));
        id
    }

    pub fn guid(id: Id) -> String {
        format!("0guid{:017}", id.0)
    }

    pub fn aggregate(&mut self, whole: Id, parts: &[Id]) {
        self.add(format!("IFCRELAGGREGATES(@,$,$,{whole},{})", list(parts)));
    }

    pub fn contain(&mut self, place: Id, elements: &[Id]) {
        self.add(format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,{},{place})", list(elements)));
    }

    pub fn group(&mut self, group: Id, members: &[Id]) {
        self.add(format!("IFCRELASSIGNSTOGROUP(@,$,$,{},$,{group})", list(members)));
    }

    pub fn add_building(&mut self, name: &str) {
        self.building = self.add(format!("IFCBUILDING(@,'{name}',$,$,$,$,$,.ELEMENT.,$,$,$)"));
        self.aggregate(self.site, &[self.building]);
    }

    pub fn storey(&mut self, name: &str, elevation: f64) -> Id {
        let storey =
            self.add(format!("IFCBUILDINGSTOREY(@,'{name}',$,$,$,$,$,.ELEMENT.,{elevation:?})"));
        self.aggregate(self.building, &[storey]);
        storey
    }

    /// A space with no quantities.
    pub fn space(&mut self, storey: Id, name: &str) -> Id {
        let number = self.records.len();
        let space = self.add(format!("IFCSPACE(@,'{number}',$,$,$,$,'{name}',.ELEMENT.,$,$)"));
        self.aggregate(storey, &[space]);
        space
    }

    /// A space 2.7 high.
    pub fn room(&mut self, storey: Id, name: &str, area: f64) -> Id {
        let room = self.space(storey, name);
        let quantities = [("AREA", "NetFloorArea", area), ("LENGTH", "Height", 2.7)];
        self.quantities(room, "Qto_SpaceBaseQuantities", &quantities);
        room
    }

    pub fn zone(&mut self, name: &str, rooms: &[Id]) -> Id {
        let zone = self.add(format!("IFCZONE(@,'{name}',$,$,$)"));
        self.group(zone, rooms);
        zone
    }

    /// A zone of new rooms, each a name and an area.
    pub fn unit(&mut self, storey: Id, name: &str, rooms: &[(&str, f64)]) -> Id {
        let rooms: Vec<_> = rooms.iter().map(|&(name, it)| self.room(storey, name, it)).collect();
        self.zone(name, &rooms)
    }

    pub fn wall(&mut self, name: &str) -> Id {
        self.add(format!("IFCWALL(@,'{name}',$,$,$,$,$,$)"))
    }

    /// Single properties, each a name and a STEP value such as `IFCREAL(1.5)`.
    pub fn properties(&mut self, element: Id, set: &str, values: &[(&str, &str)]) {
        let set = self.property_set(set, values);
        self.define(element, set);
    }

    pub fn property_set(&mut self, name: &str, values: &[(&str, &str)]) -> Id {
        let single = |(name, value): &_| format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)");
        let properties: Vec<_> = values.iter().map(|value| self.add(single(value))).collect();
        self.set_of(name, &properties)
    }

    pub fn set_of(&mut self, name: &str, properties: &[Id]) -> Id {
        self.add(format!("IFCPROPERTYSET(@,'{name}',$,{})", list(properties)))
    }

    /// Quantities, each a kind such as `AREA`, a name and a value.
    pub fn quantities(&mut self, element: Id, set: &str, values: &[(&str, &str, f64)]) {
        let record =
            |(kind, name, value): &_| format!("IFCQUANTITY{kind}('{name}',$,$,{value:?},$)");
        let quantities: Vec<_> = values.iter().map(|value| self.add(record(value))).collect();
        let set = self.add(format!("IFCELEMENTQUANTITY(@,'{set}',$,$,{})", list(&quantities)));
        self.define(element, set);
    }

    pub fn define(&mut self, element: Id, set: impl fmt::Display) {
        self.add(format!("IFCRELDEFINESBYPROPERTIES(@,$,$,({element}),{set})"));
    }

    /// One record a line.
    pub fn text(&self) -> String {
        let records = self.records.iter().zip(1..).map(|(record, id)| format!("#{id}={record};\n"));
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
             FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('{}'));\nENDSEC;\n\
             DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.schema,
            records.collect::<String>()
        )
    }

    /// A new folder with this model as `model.ifc`.
    pub fn saved(&self) -> Folder {
        let folder = Folder::new();
        folder.write("model.ifc", self.text());
        folder
    }

    #[track_caller]
    pub fn query(&self, sql: &str) -> Vec<String> {
        self.saved().query(&["model.ifc"], sql)
    }

    #[track_caller]
    pub fn document(&self, id: &str) -> Document {
        self.saved().document(id, &["model.ifc"])
    }
}

/// One apartment: 20 m² living, 35 m² without its loggia of 4 m², 37 m² in total.
pub fn flat() -> Model {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let rooms = [("Жилая комната", 20.0), ("Кухня", 10.0), ("Коридор", 5.0), ("Лоджия", 4.0)];
    model.unit(storey, "Квартира 1", &rooms);
    model
}

pub fn label(text: &str) -> String {
    format!("IFCLABEL('{text}')")
}

pub(super) fn list(ids: &[Id]) -> String {
    format!("({})", ids.iter().map(Id::to_string).collect::<Vec<_>>().join(","))
}
