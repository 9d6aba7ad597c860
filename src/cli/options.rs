//! `layerproof options`.

use layerproof::format::options::{self, OptionInfo};

use super::shared::{Failure, Status, print};

/// List the layout options, or describe one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  layerproof options
  layerproof options nodePlacement.strategy
  layerproof options spacing")]
pub struct Args {
    /// An option's id, or a part of several ids
    name: Option<String>,

    /// Print the reference page
    #[arg(long, conflicts_with = "name")]
    markdown: bool,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    print(&match &args.name {
        Some(name) => matching(name)?.into_iter().map(describe).collect::<Vec<_>>().join("\n"),
        None if args.markdown => reference_page(),
        None => overview(),
    })?;
    Ok(Status::Fine)
}

/// The option that `name` stands for, or else all whose id holds it.
fn matching(name: &str) -> Result<Vec<&'static OptionInfo>, Failure> {
    options::find(name).map(|option| vec![option]).or_else(|error| {
        let part = name.to_lowercase();
        let found: Vec<_> =
            options::all().iter().filter(|option| option.id().to_lowercase().contains(&part)).collect();
        if found.is_empty() { Err(Failure::new(Status::BadInput, (&error).into())) } else { Ok(found) }
    })
}

fn describe(option: &OptionInfo) -> String {
    let mut text = format!(
        "{}\n  {}\n  Applies to:  {}\n  Values:      {}\n  Default:     {}\n",
        option.id(),
        option.description(),
        option.applies_to(),
        option.values(),
        option.default_value()
    );
    if !option.lacking_values().is_empty() {
        text += &format!("  Only in ELK: {}\n", option.lacking_values().join(", "));
    }
    text
}

fn topics() -> impl Iterator<Item = &'static [OptionInfo]> {
    options::all().chunk_by(|one, other| one.topic() == other.topic())
}

fn overview() -> String {
    let width = options::all().iter().map(|option| option.id().len()).max().unwrap_or(0);
    let mut text = String::new();
    for topic in topics() {
        text += &format!("{}\n", topic[0].topic());
        for option in topic {
            text += &format!("  {:width$}  {}\n", option.id(), option.default_value());
        }
        text += "\n";
    }
    text + "Beside each option is its default. `layerproof options NAME` says more.\n"
}

fn reference_page() -> String {
    let mut page = String::from(include_str!("options_introduction.md"));
    for topic in topics() {
        page += &format!("\n## {}\n\n", topic[0].topic());
        page += "| Option | On | Values | Default | Meaning |\n| --- | --- | --- | --- | --- |\n";
        for option in topic {
            let lacking = match option.lacking_values() {
                [] => String::new(),
                values => format!(" Only in ELK: {}.", values.join(", ")),
            };
            page += &format!(
                "| `{}` | {} | {} | `{}` | {}{lacking} |\n",
                option.id(),
                option.applies_to(),
                option.values(),
                option.default_value(),
                option.description()
            );
        }
    }
    page
}
