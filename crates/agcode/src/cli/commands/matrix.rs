//! `matrix`.

use super::{curve::describe_field, input::open_code_file, quantum};
use crate::{
    Field, Gf, Result,
    cli::{
        arguments::MatrixArguments,
        options,
        terminal::{print, say, with_spinner},
    },
    codes::LinearCode,
    files::{CodeFile, MatrixFormat, parse_field, write_matrix},
    galois::Embedding,
};

pub fn matrix(arguments: &MatrixArguments) -> Result<()> {
    let format = if arguments.json { MatrixFormat::Json } else { arguments.format };
    options::check_notation(arguments.symbols, format)?;
    let code = match open_code_file(&arguments.code)? {
        CodeFile::Classical(code, _) => code,
        CodeFile::Quantum(code) => return quantum::matrix(arguments, format, &code),
    };
    if arguments.part.is_some() {
        return Err(crate::Error::Invalid("--part applies only to a quantum code".into()));
    }
    let subfield = |order: &String| {
        let subfield = parse_field(order)?;
        let subfield =
            if subfield.order() == code.field().order() { code.field() } else { &subfield };
        Ok::<_, crate::Error>(Embedding::new(subfield, code.field())?)
    };
    let subfield = arguments.subfield.as_ref().map(subfield).transpose()?;
    let derived = with_spinner("reducing the matrix", || -> Result<LinearCode<Gf>> {
        let linear = match (arguments.dual, arguments.power) {
            (false, None) => code.linear_code()?,
            (true, None) => code.linear_dual()?,
            (false, Some(power)) if code.is_derived() => code.linear_code()?.star_power(power)?,
            (true, Some(power)) if code.is_derived() => code.linear_dual()?.star_power(power)?,
            (false, Some(power)) => code.parent().star_power(power)?,
            (true, Some(power)) => code.parent().dual()?.star_power(power)?,
        };
        Ok(subfield
            .iter()
            .try_fold(linear, |linear, subfield| linear.subfield_subcode(subfield))?)
    })?;
    format.check(derived.field())?;
    if format == MatrixFormat::Csv {
        say("field", describe_field(derived.field()));
    }
    print(|out| {
        write_matrix(out, derived.field(), derived.generator_matrix(), format, arguments.symbols)
    })
}
