#include "widgets/edits/renaming.h"
#include "widgets/fields/segments.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/groups/period_field.h"
#include "widgets/inspector/list_group.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

class CooperationGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(CooperationGroup)

public:
    explicit CooperationGroup(Subject& subject)
        : Group(subject, "cooperation", tr("Cooperation")), choice_(new Segments(tr("Cooperation"))) {
        choice_->add(QStringLiteral("cooperationNone"), tr("None"));
        choice_->add(QStringLiteral("cooperationContracts"), tr("Contracts"));
        body()->addWidget(choice_);
        meaning_ = addRemark();
        connect(choice_, &Segments::chosen, this, [this](int index) {
            document().commitPendingEdits();
            Heading heading = headingOf(document().model());
            heading.cooperation = static_cast<Cooperation>(index);
            document().setHeading(std::move(heading), tr("Set cooperation"));
        });
    }

    bool applies() const override { return subject().is(Section::Model); }

protected:
    void load() override {
        const Cooperation cooperation = subject().model().cooperation;
        choice_->setCurrent(static_cast<int>(cooperation));
        meaning_->setText(
            cooperation == Cooperation::None
                ? tr("Each controller is designed alone, and must win whatever the others do.")
                : tr("Each controller may rely on the other plants staying close to their specifications."));
    }

private:
    Segments* choice_;
    QLabel* meaning_;
};

class TimeGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(TimeGroup)

public:
    explicit TimeGroup(Subject& subject)
        : Group(subject, "time", tr("Time")), period_(makeField(QStringLiteral("period"), tr("Period"), Syntax::Values,
                                                                periodBinding(subject.document()))) {
        addField(period_, tr("Period"));
        addRemark(tr("How long a step lasts, in the unit of time that rates use. Controls are held through it."));
    }

    bool applies() const override { return subject().is(Section::Model); }
    bool owns(const Place& place) const override { return place.field == "period"; }

protected:
    TextField* fieldAt(const Place&) override { return period_; }

private:
    TextField* period_;
};

class ConstantsGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(ConstantsGroup)

public:
    explicit ConstantsGroup(Subject& subject)
        : ListGroup(subject, "constants", tr("Constants"), Handling::RemoveAndMove,
                    tr("Named values that any formula can use.")) {
        addAddButton("addConstant", tr("Add constant"), [this] {
            document().append<Constant>({{freeGlobalName(document(), Section::Constant, "k"), 1.0}},
                                        tr("Add constant"));
        });
    }

    bool applies() const override { return subject().is(Section::Model); }
    bool owns(const Place& place) const override { return place.section == Section::Constant; }

protected:
    std::size_t itemCount() const override { return constants().size(); }
    std::string itemName(std::size_t item) const override { return constants()[item].name; }
    std::optional<std::size_t> itemAt(const Place& place) const override { return place.index; }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        const auto setValue = [this, item](const std::string& text) {
            document().modify<Constant>(item, {}, [&](Constant& constant) { constant.value = parseValue(text); });
        };
        return {makeNameField(QStringLiteral("constant"), item, tr("Name of constant %1"),
                              [this, item](const std::string& name) { renameConstant(document(), item, name); }),
                makeRowField(QStringLiteral("constantValue"), item, tr("Value of constant %1"), Syntax::Values,
                             {tr("Set constant"),
                              [this, item] { return valueText(constants()[item].value, Spelling::Field); }, setValue},
                             tr("value"))};
    }

    void removeItem(std::size_t item) override { document().remove<Constant>({item}, tr("Remove constant")); }
    void swapItems(std::size_t a, std::size_t b) override {
        document().replace<Constant>({a, b}, {constants()[b], constants()[a]}, tr("Move constant"));
    }

private:
    const std::vector<Constant>& constants() const { return subject().model().constants; }
};

/// A file may give positions to names that it does not have, and nothing on the canvas stands for those.
class StrayPositionsGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(StrayPositionsGroup)

public:
    explicit StrayPositionsGroup(Subject& subject) : Group(subject, "strayPositions", tr("Layout")) {
        body()->addWidget(makeLink("removeStrayPositions", tr("Remove the positions that belong to nothing"), [this] {
            Heading heading = headingOf(document().model());
            heading.strayPositions.clear();
            document().setHeading(std::move(heading), tr("Remove stray positions"));
        }));
    }

    bool applies() const override { return subject().is(Section::Model) && !subject().model().strayPositions.empty(); }
    bool owns(const Place& place) const override { return place.field == "layout"; }
};

} // namespace

std::vector<Group*> makeNetworkGroups(Subject& subject) {
    return {new StrayPositionsGroup(subject), new CooperationGroup(subject), new TimeGroup(subject),
            new ConstantsGroup(subject)};
}

} // namespace nos::ui
