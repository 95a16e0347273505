//! Layout settings from `.editorconfig`.

use std::path::Path;

use ec4rs::property::{IndentSize, IndentStyle, MaxLineLen, TabWidth};
use lockstep_kernel::format::{Indentation, Style};

use super::disk::Disk;
use super::problem::Warning;
use crate::paths::{absolute, shown};

/// A style with what the `.editorconfig` files above a path say instead.
pub(super) fn restyle(disk: &Disk, path: &Path, mut style: Style) -> Style {
    let mut properties = ec4rs::properties_of(absolute(path)).unwrap_or_else(|error| {
        disk.warn(Warning::Setting(format!(
            "the .editorconfig for {} is ignored: {error}",
            shown(path)
        )));
        ec4rs::Properties::new()
    });
    properties.use_fallbacks();
    if let Ok(MaxLineLen::Value(width)) = properties.get() {
        style.width = width;
    }
    match properties.get() {
        Ok(IndentStyle::Tabs) => style.indentation = Indentation::Tabs,
        Ok(IndentStyle::Spaces) => style.indentation = Indentation::Spaces,
        Err(_) => {}
    }
    if let (Ok(IndentSize::Value(columns)), _) | (_, Ok(TabWidth::Value(columns))) =
        (properties.get(), properties.get())
    {
        style.indent = u8::try_from(columns).ok();
    }
    style
}
