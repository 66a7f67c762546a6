//! `search`.

use std::{io::Write, sync::atomic::Ordering};

use super::{input::open_code_file, quantum::Facts};
use crate::{
    Result,
    cli::{
        arguments::SearchArguments,
        options,
        signals::interruption_flag,
        status::Status,
        terminal::{print, runs_bar, say, with_spinner},
    },
    codes::Search,
    files::write_quantum_code,
    galois::threads,
    quantum::PunctureSearch,
};

/// The limit on a round of the search for the best code's distance. It keeps an interrupted search from running on.
const MAX_WORK: usize = 1 << 30;

pub fn search(arguments: &SearchArguments) -> Result<Status> {
    let code = open_code_file(&arguments.code)?.into_quantum()?;
    let mut search =
        PunctureSearch::new(&code, arguments.logical, arguments.seed, arguments.budget)?;
    let threads = options::thread_count(&arguments.threads);
    let is_interrupted = interruption_flag();
    let bar = runs_bar();
    while !search.is_finished() && !is_interrupted.load(Ordering::Relaxed) {
        let (distance, runs, budget) = search.progress();
        bar.set_message(format!("d_Z ≥ {distance}, trying {}", distance + 1));
        bar.set_length(budget as u64);
        bar.set_position(runs as u64);
        threads::allow(threads, || search.advance());
    }
    drop(bar);

    let best = search.best()?;
    let file = write_quantum_code(&best)?;
    let limits = Search::default().with_threads(threads).with_max_work(MAX_WORK);
    let distance = with_spinner("finding the distance", || best.distance(limits))?;
    if arguments.json {
        let mut facts = Facts::of(&best)?;
        facts.add_distance("minimum_distance", distance);
        facts.add("code", file);
        facts.print_json()?;
    } else {
        let distance =
            distance.map(|bounds| format!(" Its distance is {bounds}.")).unwrap_or_default();
        print(|out| write!(out, "# A {best}.{distance}\n{file}"))?;
    }
    if search.is_finished() {
        return Ok(Status::Success);
    }
    say("interrupted", "this is the best code so far");
    Ok(Status::Interrupted)
}
