#include "widgets/inspector/spec/goal_ports.h"

#include "widgets/common/text.h"
#include "widgets/inspector/groups/port_choices.h"
#include "widgets/inspector/subject.h"

#include <QCoreApplication>

namespace nos::ui {

void offerGoalPorts(Choices& choices, const Subject& subject, const std::function<void(const Port&)>& pick) {
    const goals::Parts plant = subject.plantParts();
    if (plant.size() == 1 && plant[0].name.empty() && plant[0].type) {
        const auto offerOwn = [&](const auto& named) {
            choices.offer({toQt(named.name), QCoreApplication::translate("Ports", "of each one's plant"),
                           QStringLiteral("output"), [pick, port = Port{{}, named.name}] { pick(port); }});
        };
        std::ranges::for_each(plant[0].type->variables, offerOwn);
        std::ranges::for_each(plant[0].type->outputs, offerOwn);
    }
    PortOffer offer{.side = PortSide::Output, .pick = pick, .likely = subject.plant()};
    if (const auto* controller = subject.first<Controller>())
        for (const Port& reading : controller->reads)
            offer.likely.push_back(reading.system);
    offerPorts(choices, subject.document(), offer);
}

} // namespace nos::ui
