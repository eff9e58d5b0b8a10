#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/own_values.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/note.h"
#include "widgets/fields/pick_button.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/groups/groups.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

class TypeUseGroup : public Group {
    Q_DECLARE_TR_FUNCTIONS(TypeUseGroup)

public:
    explicit TypeUseGroup(Subject& subject)
        : Group(subject, "typeUse", {}),
          choice_(new PickButton(tr("Use another type"), [this](Choices& choices) { listTypes(choices); })),
          users_(mutedLabel()) {
        name_ = makeField(QStringLiteral("typeName"), tr("Name of the type"), Syntax::Title,
                          {tr("Rename type"),
                           [this] { return this->subject().type() ? this->subject().type()->name : std::string(); },
                           [this](const std::string& text) { rename(std::string(trimmed(text))); }});
        choice_->setObjectName(QStringLiteral("typeChoice"));
        choice_->setToolTip(tr("Use another type"));
        QLabel* label = headingLabel(tr("Type"));
        label->setContentsMargins(0, 0, 6, 0);
        typeLine_ = addLine({label, name_, choice_}, 1);
        body()->addWidget(new Note({name_}));
        users_->setObjectName(QStringLiteral("typeUsers"));
        makeUnique_ = makeLink("makeUnique", tr("Make unique"), [this] {
            giveOwnType(document(), Indices(this->subject().indices()), *this->subject().type(), tr("Make unique"));
        });
        makeUnique_->setToolTip(
            tr("Give the selection its own copy of the type, so that edits leave the other systems alone"));
        selectUsers_ = makeLink("selectUsers", tr("Select them"), [this] { selectUsers(); });
        usersLine_ = addLine({wrapping(users_), makeUnique_, selectUsers_}, 0);
        layout()->setContentsMargins(10, 0, 10, 8);
    }

    bool applies() const override { return subject().is(Section::System) || subject().isOne(Section::Type); }
    bool owns(const Place& place) const override { return place.field == "type"; }

protected:
    void load() override {
        const Type* type = subject().type();
        const bool isSystem = subject().is(Section::System);
        typeLine_->setVisible(isSystem);
        name_->setVisible(type != nullptr);
        choice_->setMaximumWidth(type ? choice_->minimumSizeHint().width() : QWIDGETSIZE_MAX);
        static_cast<QBoxLayout*>(typeLine_->layout())->setStretchFactor(choice_, type ? 0 : 1);
        choice_->setCurrent(type ? QString()
                                 : toQt(subject().common<System>(&System::type).value_or(toStd(tr("Several types")))));

        const std::size_t users = type ? document().userCount(type->name) : 0;
        usersLine_->setVisible(type != nullptr);
        users_->setText(users == 0   ? tr("Used by no system")
                        : users == 1 ? tr("Used by 1 system")
                                     : tr("Used by %1 systems").arg(countText(users)));
        makeUnique_->setVisible(isSystem && users > subject().indices().size());
        selectUsers_->setVisible(!isSystem && users > 0);
    }

private:
    void rename(const std::string& name) {
        if (subject().type())
            renameOrRefuse(document(), Section::Type, subject().types()[0], name);
    }

    void listTypes(Choices& choices) {
        choices.offer({tr("New type"), {}, QStringLiteral("add"), [this] {
                           giveOwnType(document(), Indices(subject().indices()), blankType(), tr("New type"));
                       }});
        for (const Type& type : subject().model().types)
            choices.offer({toQt(type.name), tr("used by %1").arg(countText(document().userCount(type.name))),
                           QStringLiteral("type"), [this, name = type.name] { setType(name); }});
    }

    void setType(const std::string& name) {
        if (const auto index = document().find(Section::Type, name))
            subject().modify<System>(tr("Set type"),
                                     [&](System& system) { setSystemType(system, subject().model().types[*index]); });
    }

    void selectUsers() {
        EntrySet users;
        const std::vector<System>& systems = subject().model().systems;
        for (std::size_t index = 0; index < systems.size(); ++index)
            if (systems[index].type == subject().type()->name)
                users.systems.push_back(index);
        subject().workspace().selection.set(std::move(users));
    }

    PickButton* choice_;
    QLabel* users_;
    TextField* name_;
    QAbstractButton* makeUnique_;
    QAbstractButton* selectUsers_;
    QWidget* typeLine_;
    QWidget* usersLine_;
};

} // namespace

Group* makeTypeUseGroup(Subject& subject) {
    return new TypeUseGroup(subject);
}

} // namespace nos::ui
