//! How often two decoders fail on the starter code, around the radius of the paper's.

use agcode::{
    files::{STARTER_CODE_FILE, read_code},
    simulation::{Experiment, Noise},
};

fn main() -> agcode::Result<()> {
    let code = read_code(STARTER_CODE_FILE.as_bytes(), "the starter file")?;
    let decoders = ["power:ell=2".parse()?, "power:ell=2:search".parse()?];
    for row in Experiment::new(&code, &decoders, &[113, 114].map(Noise::Errors), 20).run()? {
        println!(
            "{} at {:?} errors: {} of {} corrected",
            row.setting.decoder,
            row.setting.errors,
            row.correct,
            row.trials()
        );
    }
    Ok(())
}
