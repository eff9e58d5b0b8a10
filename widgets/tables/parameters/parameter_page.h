#pragma once

#include "widgets/tables/sheet_page.h"

namespace nos::ui {

class Choices;
class ParameterModel;

/// The systems of a type against its parameters.
class ParameterPage : public SheetPage {
    Q_OBJECT

public:
    explicit ParameterPage(TableSource& source);

    void refresh() override;
    void leaveSubject() override;
    bool followsSystem() const override { return false; }
    bool shows(const Place& place) const override { return place.field == "parameters" && !place.item; }
    void reveal(const Place& place) override;

protected:
    void followModel() override;
    std::pair<QString, QString> whyEmpty() const override;

private:
    void askForName();
    void listNames(Choices& choices);
    void addParameter(const std::string& name);

    ParameterModel* model_;
    QAction* add_;
    std::optional<std::size_t> marked_; ///< the system that the cursor was last brought to
};

} // namespace nos::ui
