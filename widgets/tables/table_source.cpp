#include "widgets/tables/table_source.h"

#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"

#include <utility>

namespace nos::ui {

namespace {

struct CompiledSubject {
    std::shared_ptr<const SystemType> type;
    std::vector<Problem> problems;
    bool isSlow = false;
};

bool isSlowToInspect(const SystemType& type) {
    using namespace std::chrono_literals;
    const auto takesLong = [&](StateId state, const std::vector<ValueIndex>& inputs) {
        const auto start = Budget::Clock::now();
        type.inspect(state, inputs);
        return Budget::Clock::now() - start > 500us;
    };
    std::vector<ValueIndex> inputs(type.inputs().size());
    for (const std::uint32_t half : {0U, 1U, 2U}) {
        for (std::size_t input = 0; input < inputs.size(); ++input)
            inputs[input] = (type.inputs()[input].values.size() - 1) * half / 2;
        const StateId state = (type.stateCount() - 1) * half / 2;
        // Once may be the machine's doing.
        int slowTries = 0;
        while (slowTries < 3 && takesLong(state, inputs))
            ++slowTries;
        if (slowTries == 3)
            return true;
    }
    return false;
}

} // namespace

TableSource::TableSource(Workspace& workspace, QObject* parent)
    : QObject(parent), workspace_(workspace), drafts_(workspace.document) {
    connect(&drafts_, &Drafts::kept, &workspace.views, &ViewState::tell);
    connect(&document(), &Document::changed, this, &TableSource::follow);
    connect(&document(), &Document::settled, this, &TableSource::settle);
    connect(&document(), &Document::aboutToReset, this, [this] { setSubject({}); });
    connect(&workspace.validation, &Validation::finished, this, [this] {
        if (takeProblems())
            emit changed();
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        compiled_.reset();
        obstacle_ = message;
        emit compiledChanged();
    });
}

Document& TableSource::document() const {
    return workspace_.document;
}

const Type* TableSource::type() const {
    const auto& types = document().model().types;
    return subject_ && subject_->section == Section::Type && subject_->index < types.size() ? &types[subject_->index]
                                                                                            : nullptr;
}

const Lookup* TableSource::lookup() const {
    const auto& lookups = document().model().lookups;
    return subject_ && subject_->section == Section::Lookup && subject_->index < lookups.size()
               ? &lookups[subject_->index]
               : nullptr;
}

void TableSource::setSubject(std::optional<EntryRef> subject, std::optional<std::size_t> system) {
    System own;
    if (system)
        own = {.name = document().model().systems[*system].name,
               .parameters = document().model().systems[*system].parameters};
    if (subject == subject_ && system == systemIndex_ && own == system_)
        return;
    // Faults are told with the name of a system that has its own values.
    isStale_ |= own != system_ && !(own.parameters.empty() && system_.parameters.empty());
    systemIndex_ = system;
    system_ = std::move(own);
    if (subject == subject_) {
        if (isStale_)
            settle();
        else
            emit changed();
        return;
    }
    subject_ = subject;
    if (subject)
        drafts_.setOwner(subject->section, {subject->index});
    compiled_.reset();
    obstacle_.clear();
    isStale_ = true;
    takeProblems();
    settle();
}

QString TableSource::problemAt(std::string_view field, std::size_t item) const {
    const auto found = std::ranges::lower_bound(problems_, std::optional(item), {},
                                                [](const Problem& problem) { return problem.place.item; });
    for (auto problem = found; problem != problems_.end() && problem->place.item == item; ++problem)
        if (problem->place.field == field)
            return toQt(problem->message);
    return {};
}

bool TableSource::takeProblems() {
    std::vector<Problem> problems;
    if (subject_)
        problems = workspace_.validation.problemsAt(subject_->section, subject_->index);
    std::ranges::stable_sort(problems, {}, [](const Problem& problem) { return problem.place.item; });
    return std::exchange(problems_, problems) != problems;
}

void TableSource::follow(const Change& change) {
    if (!subject_ || !change.isSemantic)
        return;
    if (change.section != subject_->section) {
        isStale_ |= subject_->section == Section::Type &&
                    (change.section == Section::Constant || change.section == Section::Lookup ||
                     (change.section == Section::Model && type() && !type()->rate.empty()));
    } else if (const auto index = indexAfter(change, subject_->index)) {
        isStale_ |= change.kind != Change::Kind::Replaced || std::ranges::binary_search(change.indices, *index);
        subject_->index = *index;
    } else {
        subject_.reset();
        compiled_.reset();
        isStale_ = true;
    }
}

void TableSource::settle() {
    if (!std::exchange(isStale_, false))
        return;
    if (type())
        compile();
    else
        job_.cancel();
    emit changed();
    if (!compiled_)
        emit compiledChanged();
}

void TableSource::compile() {
    job_.start(
        [snapshot = document().snapshot(), index = subject_->index, system = system_](const JobContext& context) {
            CompiledSubject result;
            result.type = compileType(snapshot.model(), index, result.problems, context.budget(), &system);
            // How long a step of equations takes differs too much from cell to cell to be tried out.
            result.isSlow = result.type && (result.type->abstraction() || isSlowToInspect(*result.type));
            if (result.type && !result.type->abstraction() && isRealType(snapshot.model().types[index]))
                result.type.reset();
            return result;
        },
        [this](CompiledSubject result) {
            compiled_ = std::move(result.type);
            isSlow_ = result.isSlow;
            obstacle_ = compiled_ || result.problems.empty() ? QString() : toQt(result.problems[0].message);
            emit compiledChanged();
        });
}

} // namespace nos::ui
