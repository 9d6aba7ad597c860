//! From the typed options of an element back to text.

use super::lookup;
use super::row::OptionInfo;
use super::settings::{Settings, Subject};
use super::table::TABLE;
use crate::graph::passthrough::{GivenOption, OptionList};

/// The options as the file gave them, except those that have changed since, followed by those.
pub(crate) fn to_write(subject: Subject<'_>) -> Vec<GivenOption> {
    let given = subject.passthrough().given_options();
    let (kind, now, default) = (subject.kind(), Settings::of(subject), Settings::default());
    let as_given = read_again(subject);
    // elkjs ignores `properties` where there are `layoutOptions`, so a new list must not hide an old one.
    let list = given.last().map_or(OptionList::LayoutOptions, |last| last.list);

    let mut written = given.to_vec();
    for option in TABLE {
        let Some(field) = option.field_for(kind).filter(|field| !(field.is_same)(&now, &as_given)) else {
            continue;
        };
        written.retain(|entry| !sets(entry, option));
        if let Some(value) = (field.print)(&now).filter(|_| !(field.is_same)(&now, &default)) {
            written.push(GivenOption { list, key: option.id(), value, is_literal: false });
        }
    }
    written
}

/// Whether `entry` is a spelling of `option`.
pub(super) fn sets(entry: &GivenOption, option: &OptionInfo) -> bool {
    lookup::find(&entry.key).is_ok_and(|found| std::ptr::eq(found, option))
}

fn read_again(subject: Subject<'_>) -> Settings {
    let mut settings = Settings::default();
    for entry in subject.passthrough().given_options() {
        if let Ok(option) = lookup::find(&entry.key)
            && let Some(field) = option.field_for(subject.kind())
        {
            // The reader has already reported whatever there is to say about the value.
            let _ = option.assign(field, &mut settings, &entry.value);
        }
    }
    settings
}
