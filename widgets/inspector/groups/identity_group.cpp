#include "core/base/text.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/edits/renaming.h"
#include "widgets/fields/note.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

class IdentityGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(IdentityGroup)

public:
    explicit IdentityGroup(Subject& subject)
        : Group(subject, "identity", {}), icon_(new IconLabel({}, 22)), many_(headingLabel({}, 1.15)),
          kind_(mutedLabel()) {
        name_ = makeField(QStringLiteral("name"), tr("Name"), Syntax::Title,
                          {tr("Rename"), [this] { return name(); },
                           [this](const std::string& text) { rename(std::string(trimmed(text))); }},
                          tr("Untitled"));
        name_->setFont(many_->font());
        name_->setQuiet(true);
        many_->setContentsMargins(7, 5, 0, 5);
        many_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        QWidget* line = addLine({icon_, name_, many_, kind_}, 1);
        static_cast<QBoxLayout*>(line->layout())->setStretchFactor(many_, 1);
        body()->addWidget(new Note({name_}));
        description_ = makeField(QStringLiteral("description"), tr("Description"), Syntax::Prose,
                                 {tr("Edit description"), [this] { return description(); },
                                  [this](const std::string& text) { describe(text); }, true},
                                 tr("Add a description"));
        description_->setQuiet(true);
        body()->addWidget(description_);
        body()->setSpacing(0);
    }

    bool applies() const override { return true; }
    bool owns(const Place& place) const override { return place.field == "name" && subject().is(place.section); }

protected:
    TextField* fieldAt(const Place& place) override { return owns(place) && hasName() ? name_ : nullptr; }

    void load() override {
        const Section section = subject().section();
        const Kind kind = this->kind();
        icon_->setIcon(theme::icon(QLatin1String(kind.icon), kind.role));
        name_->setVisible(hasName());
        many_->setVisible(!hasName());
        many_->setText(subject().indices().size() == 1 ? kind.one
                                                       : kind.many.arg(countText(subject().indices().size())));
        kind_->setText(hasName() ? kind.one : QString());
        description_->setVisible(section != Section::Lookup && section != Section::Connection);
    }

private:
    struct Kind {
        const char* icon;
        theme::Role role;
        QString one;
        QString many;
    };

    Kind kind() const {
        using theme::Role;
        switch (subject().section()) {
        case Section::System:
            if (!subject().feeds().controllers().empty())
                return {"plant", Role::Plant, tr("Plant"), tr("%1 systems")};
            return {"process", Role::Process, tr("Process"), tr("%1 systems")};
        case Section::Controller:
            return {"controller", Role::Controller, tr("Controller"), tr("%1 controllers")};
        case Section::Connection:
            return {"connection", Role::Connection, tr("Connection"), tr("%1 connections")};
        case Section::Type:
            return {"type", Role::MutedText, tr("Type"), tr("%1 types")};
        case Section::Lookup:
            return {"lookup", Role::MutedText, tr("Lookup"), tr("%1 lookups")};
        default:
            return {"network", Role::Accent, tr("Network"), QStringLiteral("%1")};
        }
    }

    bool hasName() const {
        return subject().is(Section::Model) || (subject().indices().size() == 1 && !subject().is(Section::Connection));
    }
    std::size_t index() const { return subject().is(Section::Model) ? 0 : subject().indices()[0]; }
    std::string name() const {
        return hasName() ? entryName(subject().model(), subject().section(), index()) : std::string();
    }

    void editHeading(std::string Heading::*part, const std::string& text) {
        Heading heading = headingOf(subject().model());
        heading.*part = text;
        document().setHeading(std::move(heading), {});
    }

    void rename(const std::string& name) {
        if (!hasName())
            return;
        const Section section = subject().section();
        if (section == Section::Model)
            editHeading(&Heading::name, name);
        else if (section == Section::Lookup)
            renameLookup(document(), index(), name);
        else
            renameOrRefuse(document(), section, index(), name);
    }

    std::optional<std::string> description() const {
        if (subject().is(Section::System))
            return subject().common<System>(&System::description);
        if (subject().is(Section::Controller))
            return subject().common<Controller>(&Controller::description);
        if (subject().is(Section::Type))
            return subject().common<Type>(&Type::description);
        return subject().model().description;
    }

    void describe(const std::string& text) {
        const auto set = [&](auto& entry) { entry.description = text; };
        if (subject().is(Section::System))
            subject().modify<System>({}, set);
        else if (subject().is(Section::Controller))
            subject().modify<Controller>({}, set);
        else if (subject().is(Section::Type))
            subject().modify<Type>({}, set);
        else
            editHeading(&Heading::description, text);
    }

    IconLabel* icon_;
    QLabel* many_;
    QLabel* kind_;
    TextField* name_;
    TextField* description_;
};

} // namespace

Group* makeIdentityGroup(Subject& subject) {
    return new IdentityGroup(subject);
}

} // namespace nos::ui
