#include "widgets/document/validation.h"

#include "core/network/warnings.h"
#include "widgets/document/disposal.h"

#include <algorithm>

namespace nos::ui {

Validation::Validation(Document& document, QObject* parent) : QObject(parent), document_(document) {
    delay_.setSingleShot(true);
    delay_.setInterval(200);
    connect(&delay_, &QTimer::timeout, this, &Validation::start);
    connect(&document, &Document::changed, this, &Validation::follow);
    connect(&document, &Document::settled, this, &Validation::schedule);
    connect(&document, &Document::wasReset, this, [this] {
        problems_.clear();
        warnings_.clear();
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) { accept({}, {{message.toStdString()}}); });
    connect(&warningsJob_, &Job::failed, this, [this] { setWarnings({}); });
    schedule();
}

bool Validation::isCurrent() const {
    return validatedRevision_ == document_.semanticRevision();
}

std::vector<Problem> Validation::problemsAt(Section section, std::size_t index) const {
    std::vector<Problem> found;
    for (const Problem& problem : problems_)
        if (problem.place.section == section && problem.place.index == index)
            found.push_back(problem);
    return found;
}

std::shared_ptr<const Network> Validation::network() const {
    return isCurrent() ? network_ : nullptr;
}

void Validation::hurry() {
    schedule();
    if (delay_.isActive())
        start();
}

void Validation::addProblems(const std::vector<Problem>& problems) {
    for (const Problem& problem : problems)
        if (std::ranges::find(problems_, problem) == problems_.end())
            problems_.push_back(problem);
    emit finished();
}

void Validation::follow(const Change& change) {
    if (change.kind == Change::Kind::Replaced)
        return;
    for (std::vector<Problem>* list : {&problems_, &warnings_}) {
        std::vector<Problem> kept;
        for (Problem& problem : *list) {
            const Place& place = problem.place;
            if (const auto index = place.section == change.section ? indexAfter(change, place.index) : place.index)
                kept.emplace_back(std::move(problem)).place.index = *index;
        }
        *list = std::move(kept);
    }
}

void Validation::schedule() {
    if (scheduledRevision_ == document_.semanticRevision())
        return;
    scheduledRevision_ = document_.semanticRevision();
    job_.cancel();
    warningsJob_.cancel();
    delay_.start();
}

void Validation::start() {
    delay_.stop();
    job_.start([snapshot = document_.snapshot()](
                   const JobContext& context) { return compile(snapshot.model(), context.budget()); },
               [this](Compilation compiled) { accept(std::move(compiled.network), std::move(compiled.problems)); });
}

void Validation::accept(std::shared_ptr<const Network> network, std::vector<Problem> problems) {
    // Within a transaction the document changes before it settles, and the job has not been cancelled yet.
    if (scheduledRevision_ != document_.semanticRevision())
        return;
    dispose(std::exchange(network_, std::move(network)));
    problems_ = std::move(problems);
    validatedRevision_ = scheduledRevision_;
    lookForWarnings();
    emit finished();
}

void Validation::lookForWarnings() {
    if (!network_)
        return setWarnings({});
    warningsJob_.start(
        [snapshot = document_.snapshot(), network = network_](const JobContext& context) {
            return findWarnings(snapshot.model(), *network, context.budget());
        },
        [this](std::vector<Problem> warnings) {
            if (isCurrent())
                setWarnings(std::move(warnings));
        });
}

void Validation::setWarnings(std::vector<Problem> warnings) {
    if (warnings == warnings_)
        return;
    warnings_ = std::move(warnings);
    emit warned();
}

} // namespace nos::ui
