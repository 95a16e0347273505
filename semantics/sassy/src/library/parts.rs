//! `builtin:parts`: a part's modules and a module's data, as values.

use super::builtin::Kind::{Dictionary, String};
use super::builtin::{Arguments, Builtin, Intrinsic, Parameter, intrinsic, pure, takes};
use crate::deviation::PARTS_LIBRARY;
use crate::rule::Fallible;
use crate::rule::Rule::{PartsDataObject, PartsEdit, PartsFind};
use crate::value::{self, Text, Value};

const PART: Parameter = takes("part-object", Dictionary);
const MODULE_NAME: Parameter = takes("module-name", String);
const MODULE: Parameter = takes("module", Dictionary);
const OWNER: Parameter = takes("part-module", Dictionary);
const DATA_NAME: Parameter = takes("module-data-name", String);
const DATA: Parameter = takes("module-data", Dictionary);
const TYPE: &[Parameter] = &[takes("type", String)];

const MODULES: &str = "serializedPartModules";
const MODULE_DATA: &str = "ModuleData";

const fn withheld(builtin: Builtin) -> Builtin {
    Builtin { withheld_by: Some(&PARTS_LIBRARY), ..builtin }
}

pub(super) const BUILTINS: &[Builtin] = &[
    pure("get-data-object", &[DATA.or("moduleData")], PartsDataObject, |given| {
        let data = given.dictionary()?;
        let object = data.get(&Text::from("DataObject")).filter(|it| it.as_dictionary().is_some());
        object.cloned().ok_or_else(|| given.undefined("there is no `DataObject`"))
    }),
    pure(
        "set-data-object",
        &[DATA.or("moduleData"), takes("data-object", Dictionary).or("dataObject")],
        PartsDataObject,
        |given| {
            let (data, object) = (given.dictionary()?, given.dictionary()?);
            Ok(data
                .edited(|entries| drop(entries.insert("DataObject".into(), object.into())))
                .into())
        },
    ),
    withheld(pure("find-module", &[PART, MODULE_NAME], PartsFind, |given| find(given, MODULES))),
    withheld(pure("add-module", &[PART, MODULE], PartsEdit, |given| add(given, MODULES))),
    withheld(pure("remove-module", &[PART, MODULE_NAME], PartsEdit, |given| {
        replace(given, MODULES)
    })),
    withheld(pure("replace-module", &[PART, MODULE_NAME, MODULE], PartsEdit, |given| {
        replace(given, MODULES)
    })),
    withheld(intrinsic("create-module", TYPE, Intrinsic::CreateModule)),
    withheld(pure("find-module-data", &[OWNER, DATA_NAME], PartsFind, |given| {
        find(given, MODULE_DATA)
    })),
    withheld(pure("add-module-data", &[OWNER, DATA], PartsEdit, |given| add(given, MODULE_DATA))),
    withheld(pure("remove-module-data", &[OWNER, DATA_NAME], PartsEdit, |given| {
        replace(given, MODULE_DATA)
    })),
    withheld(pure("replace-module-data", &[OWNER, DATA_NAME, DATA], PartsEdit, |given| {
        replace(given, MODULE_DATA)
    })),
    withheld(intrinsic("create-module-data", TYPE, Intrinsic::CreateModuleData)),
];

/// A copy of the list under an owner's `key`.
fn members(given: &Arguments, owner: &value::Dictionary, key: &str) -> Fallible<Vec<Value>> {
    let members = owner.get(&Text::from(key)).and_then(Value::as_list).map(|list| list.to_vec());
    members.ok_or_else(|| given.undefined(format!("there is no list `{key}`")))
}

fn with_members(owner: value::Dictionary, key: &str, members: Vec<Value>) -> Value {
    owner.edited(|entries| drop(entries.insert(key.into(), members.into()))).into()
}

fn position(members: &[Value], name: &Text) -> Option<usize> {
    let short = |name: &Text| name.to_string().replace("PartComponent", "");
    let name_of = |member: &Value| member.get("Name")?.as_text().map(short);
    members.iter().position(|member| name_of(member) == Some(short(name)))
}

fn find(given: &mut Arguments, key: &str) -> Fallible<Value> {
    let (owner, name) = (given.dictionary()?, given.string()?);
    let members = members(given, &owner, key)?;
    Ok(position(&members, &name).map(|at| members[at].clone()).unwrap_or_default())
}

fn add(given: &mut Arguments, key: &str) -> Fallible<Value> {
    let (owner, new) = (given.dictionary()?, given.dictionary()?);
    let mut members = members(given, &owner, key)?;
    members.push(new.into());
    Ok(with_members(owner, key, members))
}

/// Puts the third argument, or nothing if there is none, in the named member's place.
fn replace(given: &mut Arguments, key: &str) -> Fallible<Value> {
    let (owner, name) = (given.dictionary()?, given.string()?);
    let new = if given.has_more() { Some(given.dictionary()?.into()) } else { None };
    let mut members = members(given, &owner, key)?;
    let place = position(&members, &name).map_or(members.len()..members.len(), |at| at..at + 1);
    members.splice(place, new);
    Ok(with_members(owner, key, members))
}
