//! Every element's volume is in a line of the bill or in a stated deduction.

use std::path::{Path, PathBuf};

use vedomost::{Options, Project};

use crate::support::Folder;
use crate::{BLOCKS, HOUSES, models_in, shared};

#[test]
fn every_bill_accounts_for_all_the_volume_of_its_model() {
    let mut models = models_in(Path::new(&shared("corpus")));
    models.extend(HOUSES.map(|it| PathBuf::from(shared(&format!("houses/{it}")))));
    models.extend(BLOCKS.map(|it| PathBuf::from(shared(&format!("blocks/{it}")))));
    let mut checked = 0;
    for model in models {
        let project = Project::open(&[&model], &Options::default()).unwrap();
        let faults =
            project.query("SELECT * FROM reconciliation_gaps WHERE weight > 0.0005").unwrap();
        assert_eq!(faults.height(), 0, "{}", model.display());
        checked +=
            project.query("SELECT element FROM reconciliation WHERE billed > 0").unwrap().height();
    }
    assert!(checked > 10_000, "{checked}");
}

#[test]
fn a_hundred_walls_in_one_place_are_all_reported() {
    let model = shared("reports/hundred-walls-in-one-place.ifc");
    let sql = "SELECT COUNT(*) FROM problems WHERE code = 'knot_of_bodies'";
    assert_eq!(Folder::new().query(&[&model], sql), ["100"]);
}
