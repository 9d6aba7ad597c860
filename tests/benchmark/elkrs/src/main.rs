//! `elkrs-batch OUT_DIR FILE...`

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = env::args_os().skip(1).map(PathBuf::from);
    let folder = paths.next().ok_or("usage: elkrs-batch OUT_DIR FILE...")?;
    let elk = elkrs::create_elk();
    for path in paths {
        let drawing = elk.layout_json(&fs::read_to_string(&path)?)?;
        fs::write(folder.join(path.file_name().ok_or("not a file")?), drawing.to_string())?;
    }
    Ok(())
}
