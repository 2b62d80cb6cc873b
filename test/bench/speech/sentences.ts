// Everyday sentences, written for this benchmark.

/** The voice may be adjusted on these. */
export const TUNING = `Please close the door when you leave the room.
I would like a cup of coffee with milk.
The children are playing in the garden.
We are going to the beach on Saturday.
Can you tell me the way to the station?
My brother works in a small office downtown.
It was raining all day yesterday.
She bought a new pair of shoes for the party.
The train leaves at seven in the morning.
Do not forget to call your mother tonight.
He put the book back on the shelf.
There is a good restaurant near the river.
I think we should take the next bus.
The dog ran across the street.
They have lived in this house for ten years.
What time does the movie start?
Thank you very much for your help.
The weather will be cold this weekend.
I need to buy some bread and cheese.
Our teacher gave us a lot of homework.
You can leave your coat on the chair.
The doctor said that I should get more sleep.
Let us go for a walk after dinner.
Her voice was soft and full of joy.`.split('\n');

/** These only measure. Nothing is adjusted on them. */
export const HELD_OUT = `Turn off the light before you go to bed.
My sister is coming to visit next week.
The store closes at nine on Friday.
I left my keys on the kitchen table.
Would you like something to drink?
We watched the game on television last night.
He drives to work every morning.
The baby is sleeping in the other room.
She wrote a long letter to her friend.
How much does this jacket cost?
The meeting has been moved to Thursday.
I have never seen such a beautiful place.
They are building a new school in our town.
Please speak a little more slowly.
The water is too cold for swimming.
My father likes to read the paper at breakfast.
We need to find a better place to park.
It takes about an hour to get there.
The birds were singing in the trees.
I will see you again tomorrow afternoon.
Put the flowers next to the window.
Nobody knew the answer to the question.
You should wear a warm hat today.
The phone rang just as I was leaving.`.split('\n');
