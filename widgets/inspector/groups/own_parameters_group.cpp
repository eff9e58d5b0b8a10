#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/own_values.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/list_group.h"

#include <QAbstractButton>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

/// The values that the selected systems have for their type's parameters.
class OwnParametersGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(OwnParametersGroup)

public:
    explicit OwnParametersGroup(Subject& subject)
        : ListGroup(subject, "ownParameters", tr("Its own parameters"), Handling::Nothing) {
        addHeaderButton("openParameters", "table", tr("Show all systems of the type in a table"), [this] {
            this->subject().workspace().selection.reveal({Section::System, this->subject().indices()[0], "parameters"});
        });
    }

    bool applies() const override {
        return subject().first<System>() && subject().type() &&
               (!subject().type()->parameters.empty() || !subject().first<System>()->parameters.empty());
    }
    bool owns(const Place& place) const override {
        return place.section == Section::System && place.field == "parameters";
    }

protected:
    std::size_t itemCount() const override { return names_.size(); }
    std::string itemName(std::size_t item) const override { return names_[item]; }

    std::optional<std::size_t> itemAt(const Place& place) const override {
        const std::vector<NamedValue>& own = subject().model().systems[place.index].parameters;
        if (!place.item || *place.item >= own.size())
            return std::nullopt;
        return std::ranges::find(names_, own[*place.item].name) - names_.begin();
    }

    void load() override {
        setTitle(subject().indices().size() == 1 ? tr("Its own parameters") : tr("Their own parameters"));
        names_.clear();
        // A value for what is no parameter needs a field too, or it could not be taken out.
        for (const auto* list : {&subject().type()->parameters, &subject().first<System>()->parameters})
            for (const NamedValue& parameter : *list)
                if (std::ranges::count(names_, parameter.name) == 0)
                    names_.push_back(parameter.name);
        ListGroup::load();
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        const auto read = [this, item] {
            return subject().common<System>([&](const System& system) {
                const Value* own = valueNamed(system.parameters, names_[item]);
                return own ? valueText(*own, Spelling::Field) : std::string();
            });
        };
        const auto write = [this, item](const std::string& text) { setOwn(std::string(names_[item]), text); };
        TextField* field = makeRowField(QStringLiteral("ownParameter"), item, tr("Own value of parameter %1"),
                                        Syntax::Values, {tr("Set parameter"), read, write}, {});
        QLabel* label = lineLabel({});
        label->setContentsMargins(0, 5, 0, 0);
        return {label, field};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        setLineLabel(static_cast<QLabel*>(cells[0]), toQt(names_[item]));
        const Value* usual = valueNamed(subject().type()->parameters, names_[item]);
        static_cast<TextField*>(cells[1])->setHint(
            usual ? tr("%1, as the type").arg(toQt(valueText(*usual, Spelling::Field))) : QString());
    }

private:
    void setOwn(const std::string& name, const std::string& text) {
        const Value* usual = valueNamed(subject().type()->parameters, name);
        const std::optional<Value> value = parseOwnValue(text, *subject().type(), {name, usual ? *usual : Value("")});
        subject().modify<System>({}, [&](System& system) { setNamedValue(system.parameters, name, value); });
    }

    std::vector<std::string> names_;
};

} // namespace

Group* makeOwnParametersGroup(Subject& subject) {
    return new OwnParametersGroup(subject);
}

} // namespace nos::ui
