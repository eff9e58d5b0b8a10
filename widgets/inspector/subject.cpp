#include "widgets/inspector/subject.h"

#include "widgets/document/workspace.h"
#include "widgets/edits/references.h"

#include <algorithm>

namespace nos::ui {

Subject::Subject(Workspace& workspace, QObject* parent)
    : QObject(parent), workspace_(workspace), document_(workspace.document), drafts_(workspace.document),
      systems_(workspace.document) {
    connect(&drafts_, &Drafts::kept, &workspace.views, &ViewState::tell);
    connect(&document_, &Document::changed, this, &Subject::follow);
    connect(&document_, &Document::aboutToReset, this, [this] {
        ++typesRevision_;
        set(Section::Model, {});
    });
}

void Subject::set(Section section, Indices indices) {
    section_ = section;
    indices_ = std::move(indices);
    drafts_.setOwner(section, indices_);
    resolve();
}

void Subject::resolve() {
    types_ = is(Section::Type) ? indices_ : Indices();
    if (const auto name = common<System>(&System::type))
        if (const auto index = document_.find(Section::Type, *name))
            types_ = {*index};
    resolvePlant();
    feeds_.watch(model(), isOne(Section::System) ? std::optional(first<System>()->name) : std::nullopt);

    for (const auto scope : {Vocabulary::Scope::State, Vocabulary::Scope::StateAndInputs})
        vocabularies_[static_cast<std::size_t>(scope)] =
            type() ? std::make_shared<Vocabulary>(model(), *type(), scope) : nullptr;
}

void Subject::resolvePlant() {
    const auto onlyType = [this](const Controller& controller) {
        const std::vector<std::string> systems = controller.plantSystems();
        return systems.size() == 1 ? typeOfSystem(document_, systems[0]) : std::nullopt;
    };
    sharesPlant_ = common<Controller>(&Controller::plantSystems).has_value();
    const bool isAlike = sharesPlant_ || common<Controller>(onlyType).value_or(std::nullopt);
    plant_ = isAlike ? first<Controller>()->plantSystems() : std::vector<std::string>();
    goalVocabulary_ = is(Section::Controller) ? std::make_shared<Vocabulary>(plantParts(), systems_) : nullptr;
}

goals::Parts Subject::plantParts() const {
    goals::Parts parts = catalogueOf(document_).partsOf(plant_);
    if (!sharesPlant_ && !parts.empty())
        parts[0].name.clear();
    return parts;
}

bool Subject::covers(const Place& place) const {
    if (is(Section::Model))
        return place.section == Section::Model || place.section == Section::Constant;
    // The period stands beside the rates too.
    if (place.section == Section::Model)
        return place.field == "period" && type() && !type()->rate.empty();
    if (place.section == Section::Type)
        return std::ranges::binary_search(types_, place.index);
    return is(place.section) && std::ranges::binary_search(indices_, place.index);
}

void Subject::follow(const Change& change) {
    if (change.section == section_)
        indices_ = indicesAfter(change, std::move(indices_));
    if (change.section == Section::Type)
        types_ = indicesAfter(change, std::move(types_));
    if (change.isSemantic &&
        (change.section == Section::Type || change.section == Section::Constant || change.section == Section::Lookup))
        ++typesRevision_;
    feeds_.follow(model(), change);
}

} // namespace nos::ui
