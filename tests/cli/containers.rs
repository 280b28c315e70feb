//! One model as STEP, as ifcXML and in archives.

use std::io::{Cursor, Write};

use sha2::{Digest, Sha256};
use zip::write::SimpleFileOptions;

use crate::support::{Folder, assert_mentions};

const STEP: &str = r"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCPROJECT('project',$,'Дом',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCBUILDINGSTOREY('storey',$,'Этаж',$,$,$,$,$,.ELEMENT.,3000.);
#5=IFCWALL('wall',$,'Стена ''А'' & <Б>\\',$,$,$,$,$);
#6=IFCSLAB('slab',$,'Плита',$,$,$,$,$,.FLOOR.);
#7=IFCRELAGGREGATES('r1',$,$,$,#1,(#4));
#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('r2',$,$,$,(#5,#6),#4);
#9=IFCRELDEFINESBYPROPERTIES('r3',$,$,$,(#5,#6),#10);
#10=IFCPROPERTYSET('set',$,'Набор',$,(#11,#12,#13));
#11=IFCPROPERTYSINGLEVALUE('Толщина',$,IFCLENGTHMEASURE(250.),$);
#12=IFCPROPERTYSINGLEVALUE('Несущая',$,IFCBOOLEAN(.T.),$);
#13=IFCPROPERTYLISTVALUE('Марки',$,(IFCLABEL('007'),IFCLABEL('B 25')),$);
ENDSEC;END-ISO-10303-21;";

const XML_2X3: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<ex:iso_10303_28 xmlns:ex="urn:iso" xmlns:xsi="urn:xsi">
<uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL">
<IfcProject id="i1"><GlobalId>project</GlobalId><Name>Дом</Name>
 <UnitsInContext><IfcUnitAssignment><Units ex:cType="set"><IfcSIUnit>
  <UnitType>lengthunit</UnitType><Prefix>milli</Prefix><Name>metre</Name>
 </IfcSIUnit></Units></IfcUnitAssignment></UnitsInContext></IfcProject>
<IfcBuildingStorey id="i4"><GlobalId>storey</GlobalId><Name>&#x42D;таж</Name>
 <CompositionType>element</CompositionType><Elevation>3e3</Elevation></IfcBuildingStorey>
<IfcWall id="i5"><GlobalId>wall</GlobalId><Name>Стена 'А' &amp; <![CDATA[<Б>]]>\</Name></IfcWall>
<IfcSlab id="i6"><GlobalId>slab</GlobalId><Name>Плита</Name><Tag xsi:nil="true"/>
 <PredefinedType>floor</PredefinedType></IfcSlab>
<IfcRelAggregates><RelatingObject><IfcProject ref="i1" xsi:nil="true"/></RelatingObject>
 <RelatedObjects><IfcBuildingStorey ref="i4"/></RelatedObjects></IfcRelAggregates>
<IfcRelContainedInSpatialStructure>
 <RelatedElements><IfcWall ref="i5"/><IfcSlab ref="i6"/></RelatedElements>
 <RelatingStructure><IfcBuildingStorey ref="i4"/></RelatingStructure>
</IfcRelContainedInSpatialStructure>
<IfcRelDefinesByProperties><RelatedObjects><IfcWall ref="i5"/><IfcSlab ref="i6"/></RelatedObjects>
 <RelatingPropertyDefinition><IfcPropertySet><Name>Набор</Name><HasProperties>
  <IfcPropertySingleValue><Name>Толщина</Name>
   <NominalValue><IfcLengthMeasure>250.</IfcLengthMeasure></NominalValue></IfcPropertySingleValue>
  <IfcPropertySingleValue><Name>Несущая</Name>
   <NominalValue><IfcBoolean>true</IfcBoolean></NominalValue></IfcPropertySingleValue>
  <IfcPropertyListValue><Name>Марки</Name><ListValues ex:cType="list">
   <IfcLabel pos="1">B 25</IfcLabel><IfcLabel pos="0">007</IfcLabel>
  </ListValues></IfcPropertyListValue>
 </HasProperties></IfcPropertySet></RelatingPropertyDefinition></IfcRelDefinesByProperties>
</uos></ex:iso_10303_28>"#;

const XML_4: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="urn:xsi">
<IfcProject id="i1" GlobalId="project" Name="Дом">
 <IsDecomposedBy><IfcRelAggregates><RelatedObjects>
  <IfcBuildingStorey id="i4" GlobalId="storey" Name="Этаж" CompositionType="element" Elevation="3000">
   <ContainsElements><IfcRelContainedInSpatialStructure><RelatedElements>
    <IfcWall id="i5" GlobalId="wall" Name="Стена 'А' &amp; &lt;Б>\">
     <IsDefinedBy><IfcRelDefinesByProperties href="shared" xsi:nil="true"/></IsDefinedBy></IfcWall>
    <IfcSlab id="i6" GlobalId="slab" Name="Плита" PredefinedType="floor">
     <IsDefinedBy><IfcRelDefinesByProperties id="shared"><RelatingPropertyDefinition>
      <IfcPropertySet ref="set"/>
     </RelatingPropertyDefinition></IfcRelDefinesByProperties></IsDefinedBy></IfcSlab>
   </RelatedElements></IfcRelContainedInSpatialStructure></ContainsElements>
  </IfcBuildingStorey>
 </RelatedObjects></IfcRelAggregates></IsDecomposedBy>
 <UnitsInContext><Units>
  <IfcSIUnit UnitType="lengthunit" Prefix="milli" Name="metre"/></Units></UnitsInContext>
</IfcProject>
<IfcPropertySet id="set" Name="Набор"><HasProperties>
 <IfcProperty xsi:type="IfcPropertySingleValue" Name="Толщина"><NominalValue>
  <IfcLengthMeasure-wrapper>250</IfcLengthMeasure-wrapper></NominalValue></IfcProperty>
 <IfcPropertySingleValue Name="Несущая"><NominalValue>
  <IfcBoolean-wrapper>true</IfcBoolean-wrapper></NominalValue></IfcPropertySingleValue>
 <IfcPropertyListValue Name="Марки"><ListValues><IfcLabel-wrapper>007</IfcLabel-wrapper>
  <IfcLabel-wrapper>B 25</IfcLabel-wrapper></ListValues></IfcPropertyListValue>
</HasProperties></IfcPropertySet>
</ifcXML>"#;

const OUTLINE: &str = r##"<ifc xmlns:xlink="http://www.w3.org/1999/xlink">
<header><file_schema><schema_identifiers>IFC4</schema_identifiers></file_schema></header>
<units><IfcConversionBasedUnit UnitType="LENGTHUNIT" Name="FOOT" SI_equivalent="0.3048"/></units>
<quantities><IfcElementQuantity id="q" Name="BaseQuantities">
 <IfcQuantityLength Name="Length" LengthValue="10"/></IfcElementQuantity></quantities>
<decomposition><IfcProject id="p"><IfcBuildingStorey id="s" Name="Этаж">
 <IfcWall id="wall"><IfcElementQuantity xlink:href="#q"/></IfcWall>
</IfcBuildingStorey></IfcProject></decomposition></ifc>"##;

fn zip<B: AsRef<[u8]>>(members: &[(&str, B)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Overwrites a field of the last member's entry in the central directory.
fn with_field(mut archive: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let field = memchr::memmem::rfind(&archive, b"PK\x01\x02").unwrap() + offset;
    archive[field..field + value.len()].copy_from_slice(value);
    archive
}

fn tables(name: &str, content: impl AsRef<[u8]>) -> Vec<String> {
    let folder = Folder::new();
    folder.write(name, content).succeed(&["tables", name, "--format", "csv", "--out", "out"]);
    ["elements", "attributes", "quantities", "relations", "problems"]
        .map(|table| folder.read(&format!("out/{table}.csv")))
        .into()
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, parts: &[&str]) {
    let message =
        Folder::new().write("m.ifc", content).refuse(&["tables", "m.ifc", "--out", "out"]);
    assert_mentions(&message, &["m.ifc"]);
    assert_mentions(&message, parts);
}

#[test]
fn every_container_gives_the_tables_of_step() {
    let expected = tables("m.ifc", STEP);
    assert_mentions(&expected.concat(), &["Стена 'А' & <Б>\\", "0.25", "007"]);
    assert_eq!(tables("m.ifcxml", XML_2X3), expected);
    assert_eq!(tables("m.xml", XML_4), expected);
    assert_eq!(tables("m.IFCZIP", zip(&[("m.IFC", STEP)])), expected);
    assert_eq!(tables("m.bin", zip(&[("in.zip", zip(&[("a/m.xml", XML_4)]))])), expected);
}

#[test]
fn xml_is_read_in_its_encoding() {
    let expected = tables("m.ifc", STEP);
    let declared = XML_4.replace("UTF-8", "windows-1251");
    let wide = format!("\u{feff}{}", XML_4.replace("UTF-8", "UTF-16"));
    let wide: Vec<u8> = wide.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [&encoding_rs::WINDOWS_1251.encode(&declared).0, declared.as_bytes(), &wide] {
        assert_eq!(tables("m.ifcxml", bytes), expected);
    }
}

#[test]
fn an_outline_gives_its_tree_and_quantities() {
    let sql = "SELECT s.name, ROUND(q.declared, 3) AS length FROM quantities q \
        JOIN elements e ON q.element = e.element JOIN elements s ON e.storey = s.element";
    assert_eq!(Folder::new().write("m.xml", OUTLINE).query(&["m.xml"], sql), ["Этаж|3.048"]);
}

#[test]
fn members_are_named_after_the_archive_and_carry_its_hash() {
    let members = [
        ("АР/дом.ifc", STEP),
        ("__MACOSX/АР/._дом.ifc", "litter"),
        ("wood.png", "texture"),
        ("tep.xml", "<document/>"),
        ("XX.ifcxml", XML_4),
    ];
    let mut archive = zip(&members);
    for at in memchr::memmem::find_iter(&archive.clone(), b"XX.ifcxml") {
        archive[at..at + 2].copy_from_slice(&encoding_rs::IBM866.encode("КР").0);
    }
    let hash = format!("{:x}", Sha256::digest(&archive));
    assert_eq!(
        Folder::new().write("a.zip", archive).query(&["a.zip"], "SELECT name, sha256 FROM files"),
        [format!("a.zip/АР/дом.ifc|{hash}"), format!("a.zip/КР.ifcxml|{hash}")]
    );
}

#[test]
fn a_folder_gives_zip_and_xml_only_when_they_hold_models() {
    let folder = Folder::new();
    folder.write("in/a.XML", XML_4).write("in/b.zip", zip(&[("m.ifc", STEP)]));
    folder.write("in/tep.xml", "<document/>").write("in/photos.zip", zip(&[("a.jpg", "photo")]));
    assert_eq!(folder.query(&["in"], "SELECT name FROM files"), ["a.XML", "b.zip/m.ifc"]);
    folder.write("in/cut.zip", &zip(&[("m.ifc", STEP)])[..100]);
    assert_mentions(&folder.refuse(&["tables", "in", "--out", "out"]), &["cut.zip", "оборван"]);
}

#[test]
fn bad_archives_are_refused() {
    const FLAGS: usize = 8;
    const CHECKSUM: usize = 16;
    const SIZE: usize = 24;
    let good = || zip(&[("дом.ifc", STEP)]);
    let of_size = |size: u32| with_field(good(), SIZE, &size.to_le_bytes());
    assert_refused(&good()[..200], &["оборван"]);
    assert_refused(with_field(good(), FLAGS, &[1]), &["дом.ifc", "паролем"]);
    assert_refused(with_field(good(), CHECKSUM, &[0; 4]), &["дом.ifc", "повреждён"]);
    assert_refused(of_size(3 << 30), &["2 ГБ"]);
    assert_refused(of_size(1 << 30), &["500 раз"]);
    assert_refused(of_size(10), &["повреждён"]);
    assert_refused(zip::<&str>(&[]), &["нет моделей"]);
    assert_refused(zip(&[("xl/workbook.xml", "<workbook/>")]), &["нет моделей"]);
    assert_refused(zip(&[("дом.ifc", &STEP[..200])]), &["m.ifc/дом.ifc", "оборван"]);
    assert_refused((0..3).fold(good(), |inner, _| zip(&[("in.zip", inner)])), &["3 уровней"]);
    let names: Vec<_> = (0..=10_000).map(|number| format!("{number}/")).collect();
    let mut crowd = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        crowd.add_directory(name, SimpleFileOptions::default()).unwrap();
    }
    assert_refused(crowd.finish().unwrap().into_inner(), &["10000 файлов"]);
}

#[test]
fn bad_xml_is_refused_at_its_own_line() {
    let edited = |from: &str, to: &str| XML_4.replace(from, to);
    assert_refused(edited("</ifcXML>", ""), &["строка 27", "оборван"]);
    assert_refused(edited("</IfcWall>", "</IfcSlab>"), &["строка 8", "</IfcWall>"]);
    assert_refused(edited("&amp;", "&nbsp;"), &["строка 7", "&amp;"]);
    assert_refused(edited("\"i6\"", "\"i5\""), &["строка 9", "строке 7"]);
    assert_refused(edited("?>", "?><!DOCTYPE a [<!ENTITY b 'c'>]>"), &["DOCTYPE"]);
    assert_refused(edited("IFC4/Add2", ""), &["схема"]);
    assert_refused(XML_4.repeat(2), &["начинается другой"]);
    assert_refused("<html/>", &["не модель IFC", "<html>"]);
    let deep = "<IfcBooleanResult><FirstOperand>".repeat(200);
    assert_refused(edited("</ifcXML>", &deep), &["256 уровней"]);
    let points = r#"<IfcCartesianPointList3D CoordList="0 0 0 1"/></ifcXML>"#;
    assert_refused(edited("</ifcXML>", points), &["строка 27", "делиться на 3"]);
}

#[test]
fn a_fault_found_after_conversion_cites_the_line_of_the_xml() {
    let cycle = XML_4.replace(
        "<IfcPropertyListValue ",
        r#"<IfcComplexProperty id="i77" Name="Круг"><HasProperties><IfcComplexProperty ref="i77"/>
        </HasProperties></IfcComplexProperty><IfcPropertyListValue "#,
    );
    assert_refused(cycle, &["строка 24", "#77"]);
}

#[test]
fn a_dangling_reference_is_a_listed_problem() {
    let problems = tables("m.ifcxml", XML_4.replace("ref=\"set\"", "ref=\"i99\"")).remove(4);
    assert_mentions(&problems, &["#99"]);
}
